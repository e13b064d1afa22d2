package admissions

import (
	"erasmus/internal/allocation"
	"erasmus/internal/domain"
	"erasmus/internal/hugepages"
)

// Solve runs a first round with no database.
func Solve(input *domain.Input, ties domain.Ties) (*domain.Result, Summary, error) {
	const bytesPerStudent = 32 // to sort, allocate and audit
	applications := input.Applications
	hugepages.Expect(applications.Len() * bytesPerStudent)
	merit := allocation.Merit{
		Students: applications.Len(),
		Score:    func(s domain.StudentNo) int64 { return int64(applications.Score(s)) },
		Tiebreak: func(s domain.StudentNo) int64 { return int64(applications.Tiebreak(s)) },
		ID:       applications.ID,
		Prefetch: applications.Prefetch,
		Seed:     ties.Seed,
	}
	stream := func(yield func(domain.StudentNo)) error {
		merit.Each(yield)
		return nil
	}
	ids := func(students []domain.StudentNo) ([]string, error) {
		ids := make([]string, len(students))
		for i, student := range students {
			ids[i] = applications.ID(student)
		}
		return ids, nil
	}

	round := &domain.Round{Universities: input.Universities, Applications: applications, Ties: ties}
	if _, err := assign(round, applications.Len(), stream, ids); err != nil {
		return nil, Summary{}, err
	}
	if err := mustPassAudit(round, ids); err != nil {
		return nil, Summary{}, err
	}
	return &domain.Result{
		FromTable:    input.FromTable,
		InputPaths:   input.Paths,
		Universities: input.Universities,
		Placements:   round.Placements,
		KeptColumns:  input.Columns.Kept,
		EachApplication: func(visit func(domain.StudentNo, domain.Application) error) error {
			for student := range domain.StudentNo(applications.Len()) {
				if err := visit(student+1, applications.At(student+1)); err != nil {
					return err
				}
			}
			return nil
		},
	}, summarise(round), nil
}
