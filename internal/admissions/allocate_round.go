package admissions

import (
	"context"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/solver"
	"erasmus/internal/store"
)

// unsavedRound is a round that has been worked out and audited, but not stored.
type unsavedRound struct {
	round            *call.Round
	order            call.Order
	summary          call.Summary
	cutoffs          []call.Cutoff
	decisions        store.DecisionsByStudent
	nothingToRelease []string
}

// workOutRound stores only the scores of a call with rules. The caller must store the round too, or discard them.
func workOutRound(ctx context.Context, tx *store.Tx, c store.Call, opts AllocateOptions) (unsavedRound, error) {
	ties, err := call.NextTies(c.Name, c.Ties, opts.Ties, opts.Fresh)
	if err != nil {
		return unsavedRound{}, err
	}
	numbers, err := tx.FindStudents(ctx, c, opts.Release)
	if err != nil {
		return unsavedRound{}, err
	}
	released := map[call.StudentNo]bool{}
	for _, id := range opts.Release {
		student, known := numbers[id]
		if !known {
			return unsavedRound{}, ReleaseError{call.UnknownStudentError{Call: c.Name, Student: id}}
		}
		released[student] = true
	}

	plan := c.NextPlan()
	plan.Ties, plan.Fresh, plan.Released = ties, opts.Fresh, released
	inputs, err := tx.RoundInputs(ctx, c, plan)
	if err != nil {
		return unsavedRound{}, err
	}
	if c.Rules != nil {
		if err := tx.SaveScores(ctx, c, inputs.Round.Assessment); err != nil {
			return unsavedRound{}, err
		}
	}
	order, err := solver.AssignAndAudit(inputs.Round, inputs.Students)
	if err != nil {
		return unsavedRound{}, err
	}

	round := inputs.Round
	round.Released = solver.ReleasedHolders(round)
	next := unsavedRound{
		round: round, order: order, summary: round.Summary(), cutoffs: round.Cutoffs(order),
		decisions: inputs.Decisions,
	}
	for _, id := range opts.Release {
		if !round.Released[numbers[id]] && !slices.Contains(next.nothingToRelease, id) {
			next.nothingToRelease = append(next.nothingToRelease, id)
		}
	}
	return next, nil
}

// ReleaseError refuses a student of AllocateOptions.Release.
type ReleaseError struct{ Err error }

func (e ReleaseError) Error() string { return "cannot release a hold: " + e.Err.Error() }

func (e ReleaseError) Unwrap() error { return e.Err }
