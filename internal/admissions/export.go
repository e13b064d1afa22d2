package admissions

import (
	"context"

	"erasmus/db"
	"erasmus/internal/domain"
)

// Export hands a stored round to write, which must be done with it on return.
func (s *Service) Export(ctx context.Context, name string, number int32, write func(*domain.Result) error) error {
	_, err := readRound(ctx, s, name, number, func(c *call, round db.Round) (int32, error) {
		universities, placements, err := c.loadResult(ctx, round)
		if err != nil {
			return 0, err
		}
		return round.Round, write(&domain.Result{
			FromTable:    c.FromTable,
			InputPaths:   c.InputPaths,
			Universities: universities,
			Placements:   placements,
			KeptColumns:  round.KeptColumns,
			EachApplication: func(visit func(domain.StudentNo, domain.Application) error) error {
				return c.eachApplication(ctx, round.Round, span{1, round.Students}, visit)
			},
		})
	})
	return err
}
