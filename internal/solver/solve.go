package solver

import (
	"errors"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/rules"
)

// BytesPerStudent is about how much memory Solve allocates for each student.
const BytesPerStudent = 32

// ErrPartialInput refuses an input that could only amend a call.
var ErrPartialInput = refusal.New(refusal.Invalid, "a round needs the universities, the scores and the choices")

// Solved is the outcome of Solve.
type Solved struct {
	Result   *call.Result
	Summary  call.Summary
	Problems rules.Problems // that did no harm
}

// Solve runs a first round with no database. The rules may be nil.
func Solve(input *call.Input, own *rules.Rules, ties call.Ties) (Solved, error) {
	if !input.IsWhole(own != nil) {
		return Solved{}, ErrPartialInput
	}
	if err := errors.Join(ties.Check(), input.Check()); err != nil {
		return Solved{}, err
	}
	var solved Solved
	all := input.Applications
	round := &call.Round{
		Universities: input.Universities, Applications: all, Scoring: own.Scoring(input.Scoring), Ties: ties,
	}
	if own != nil {
		var err error
		if round.Assessment, err = rules.Assess(own, input.Tables()); err != nil {
			return Solved{}, err
		}
		for student := call.StudentNo(1); int(student) <= all.Len(); student++ {
			solved.Problems.Add(round.Assessment, student, func() string { return all.ID(student) })
		}
	}
	if _, err := AssignAndAudit(round, StudentsInMemory(round)); err != nil {
		return Solved{}, err
	}
	solved.Summary = round.Summary()
	solved.Result = &call.Result{
		FromTable:    input.FromTable,
		InputPaths:   input.Paths,
		Universities: input.Universities,
		Scoring:      round.Scoring,
		Placements:   round.Placements,
		KeptColumns:  input.Columns.Kept,
		EachApplication: func(visit func(call.StudentNo, call.Application) error) error {
			return all.Each(func(student call.StudentNo, application call.Application) error {
				application.Score = round.ResultMerit(student).Score
				return visit(student, application)
			})
		},
	}
	return solved, nil
}

// StudentsInMemory orders the students of a round that has all its applications.
func StudentsInMemory(round *call.Round) call.StudentSource {
	all := round.Applications
	return call.StudentSource{
		Count: all.Len(),
		ByMerit: func(yield func(call.StudentNo)) error {
			generalMerit(round).Each(yield)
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
