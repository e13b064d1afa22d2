package admissions

import (
	"context"
	"fmt"

	"erasmus/internal/domain"
)

// SetSeats changes a quota from the next round on, and returns the university as it was.
func (s *Service) SetSeats(ctx context.Context, name, university string, seats int32) (domain.University, error) {
	return changeCall(ctx, s, name, func(c *call) (before domain.University, err error) {
		universities, err := c.loadUniversities(ctx, c.nextRound)
		if err != nil {
			return before, err
		}
		number, err := domain.NewDirectory(universities).Find(university)
		if before = universities.At(number); err != nil || before.Seats == seats {
			return before, err
		}
		universities[number-1].Seats = seats
		if err := c.replaceUniversities(ctx, universities, []domain.UniversityNo{number}); err != nil {
			return before, err
		}
		return before, c.log(ctx, change{action: actionSeats, university: before.Code, detail: fmt.Sprintf("seats %d → %d", before.Seats, seats)})
	})
}
