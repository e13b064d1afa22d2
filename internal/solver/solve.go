package solver

import (
	"errors"

	"erasmus/internal/allocation"
	"erasmus/internal/call"
	"erasmus/internal/refusal"
)

// BytesPerStudent is about how much memory Solve allocates for each student.
const BytesPerStudent = 32

// ErrPartialInput refuses an input that could only amend a call.
var ErrPartialInput = refusal.New(refusal.Invalid, "a round needs the universities, the scores and the choices")

// Solve runs a first round with no database.
func Solve(input *call.Input, ties call.Ties) (*call.Result, call.Summary, error) {
	if !input.IsWhole() {
		return nil, call.Summary{}, ErrPartialInput
	}
	if err := errors.Join(ties.Check(), input.Check()); err != nil {
		return nil, call.Summary{}, err
	}
	all := input.Applications
	round := &call.Round{Universities: input.Universities, Applications: all, Scoring: input.Scoring, Ties: ties}
	if _, err := AssignAndAudit(round, studentsInMemory(round)); err != nil {
		return nil, call.Summary{}, err
	}
	return &call.Result{
		FromTable:    input.FromTable,
		InputPaths:   input.Paths,
		Universities: input.Universities,
		Placements:   round.Placements,
		KeptColumns:  input.Columns.Kept,
		EachApplication: func(visit func(call.StudentNo, call.Application) error) error {
			for student := range call.StudentNo(all.Len()) {
				if err := visit(student+1, all.At(student+1)); err != nil {
					return err
				}
			}
			return nil
		},
	}, round.Summary(), nil
}

func studentsInMemory(round *call.Round) call.StudentSource {
	all := round.Applications
	merit := allocation.Merit{
		Students: all.Len(),
		Score:    func(s call.StudentNo) int64 { return int64(all.Score(s)) },
		Tiebreak: func(s call.StudentNo) int64 { return int64(all.Tiebreak(s)) },
		ID:       all.ID,
		Prefetch: all.Prefetch,
		Seed:     round.Ties.Seed,
	}
	if round.Scoring == call.ByRank {
		merit.Score = func(s call.StudentNo) int64 { return int64(call.MaxScore - all.Score(s)) }
	}
	return call.StudentSource{
		Count: all.Len(),
		ByMerit: func(yield func(call.StudentNo)) error {
			merit.Each(yield)
			return nil
		},
		IDs: func(students []call.StudentNo) ([]string, error) {
			ids := make([]string, len(students))
			for i, student := range students {
				ids[i] = all.ID(student)
			}
			return ids, nil
		},
	}
}
