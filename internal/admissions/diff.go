package admissions

import (
	"context"
	"fmt"

	"erasmus/db"
	"erasmus/internal/domain"
)

// Move is a student whose seat differs between two rounds. An empty code is no seat.
type Move struct{ Student, From, To string }

// Diff lists who moved between two rounds. With Latest for both, it compares the last two.
func (s *Service) Diff(ctx context.Context, name string, from, to int32) ([]Move, error) {
	return readRound(ctx, s, name, to, func(c *call, toRound db.Round) ([]Move, error) {
		if from == Latest {
			if from = toRound.Round - 1; from == 0 {
				return nil, fmt.Errorf("call %s has only one round, so there is nothing to compare; `erasmus export` shows it", name)
			}
		}
		fromRound, err := c.getRound(ctx, from)
		if err != nil {
			return nil, err
		}
		universities, before, err := c.loadResult(ctx, fromRound)
		if err != nil {
			return nil, err
		}
		later, after, err := c.loadResult(ctx, toRound)
		if err != nil {
			return nil, err
		}
		if len(later) > len(universities) { // universities are only ever added, and keep their codes
			universities = later
		}
		return c.listMoves(ctx, universities, before, after)
	})
}

func (c *call) listMoves(ctx context.Context, universities domain.Universities, before, after []domain.Placement) ([]Move, error) {
	var moved []domain.StudentNo
	for student := range domain.StudentNo(max(len(before), len(after))) {
		if seatIn(before, student) != seatIn(after, student) {
			moved = append(moved, student)
		}
	}
	ids, err := c.queries.ApplicationListIDs(ctx, c.ID, moved)
	moves := make([]Move, len(ids))
	for i, id := range ids {
		moves[i] = Move{Student: id, From: universities.At(seatIn(before, moved[i])).Code, To: universities.At(seatIn(after, moved[i])).Code}
	}
	return moves, err
}
