package admissions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/solver"
	"erasmus/internal/store"
)

// AllocateOptions shapes a round.
type AllocateOptions struct {
	Ties    call.Ties // zero for the call's own rule
	Fresh   bool
	Release []string // the ids of students whose holds are dropped
	DryRun  bool
}

// Allocated is the outcome of Allocate.
type Allocated struct {
	call.Summary
	Round     int32
	Unchanged bool        // the last round still stands, and nothing was stored
	Moves     []call.Move // in a dry run
	// HoldsOverMerit counts, after an amendment, the holds that keep out a better student.
	HoldsOverMerit int
	// NothingToRelease lists the students of AllocateOptions.Release who had no hold.
	NothingToRelease []string
}

// ReleaseError refuses a student of AllocateOptions.Release.
type ReleaseError struct{ Err error }

func (e ReleaseError) Error() string { return "cannot release a hold: " + e.Err.Error() }
func (e ReleaseError) Unwrap() error { return e.Err }

// Allocate runs the call's next round and stores it, or stores nothing.
func (s *Service) Allocate(ctx context.Context, req Request, name string, opts AllocateOptions) (Allocated, error) {
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) (Allocated, error) {
		next, err := workOutRound(ctx, tx, c, opts)
		if err != nil {
			return Allocated{}, err
		}
		pending, err := tx.PendingChanges(ctx, c)
		if err != nil {
			return Allocated{}, err
		}
		round := next.round
		allocated := Allocated{Summary: next.summary, Round: c.NextRound, NothingToRelease: next.nothingToRelease}
		if slices.Contains(pending, call.LogAmend) {
			allocated.HoldsOverMerit = round.HoldsOverMerit(next.cutoffs)
		}

		switch {
		case len(pending) == 0 && round.Ties == c.Ties && slices.Equal(round.Placements, round.Previous):
			allocated.Round, allocated.Unchanged = c.LastRound(), true
		case opts.DryRun:
			allocated.Moves, err = call.Moves(round.Universities, round.Previous, round.Placements, tx.IDLookup(ctx, c))
		default:
			err = storeRound(ctx, tx, c, req.Actor, next)
		}
		return allocated, err
	})
}

// nextRound is a round that has been worked out and audited, but not stored.
type nextRound struct {
	round            *call.Round
	summary          call.Summary
	cutoffs          []call.Cutoff
	decisions        store.Decisions
	nothingToRelease []string
}

func workOutRound(ctx context.Context, tx *store.Tx, c store.Call, opts AllocateOptions) (nextRound, error) {
	ties, err := call.NextTies(c.Name, c.Ties, opts.Ties, opts.Fresh)
	if err != nil {
		return nextRound{}, err
	}
	numbers, err := tx.FindStudents(ctx, c, opts.Release)
	if err != nil {
		return nextRound{}, err
	}
	released := map[call.StudentNo]bool{}
	for _, id := range opts.Release {
		student, known := numbers[id]
		if !known {
			return nextRound{}, ReleaseError{call.UnknownStudentError{Call: c.Name, Student: id}}
		}
		released[student] = true
	}

	plan := store.Round{Number: c.NextRound, Students: c.Students, Ties: ties, Fresh: opts.Fresh, Released: released}
	inputs, err := tx.RoundInputs(ctx, c, plan)
	if err != nil {
		return nextRound{}, err
	}
	order, err := solver.AssignAndAudit(inputs.Round, inputs.Students)
	if err != nil {
		return nextRound{}, err
	}

	round := inputs.Round
	round.Released = solver.ReleasedHolders(round)
	next := nextRound{
		round: round, summary: round.Summary(), cutoffs: round.Cutoffs(order), decisions: inputs.Decisions,
	}
	for _, id := range opts.Release {
		if !round.Released[numbers[id]] && !slices.Contains(next.nothingToRelease, id) {
			next.nothingToRelease = append(next.nothingToRelease, id)
		}
	}
	return next, nil
}

// storeRound saves and logs the round, makes its tie rule the call's, and ends the decisions that it overtakes.
func storeRound(ctx context.Context, tx *store.Tx, c store.Call, actor string, next nextRound) error {
	if err := tx.SaveRound(ctx, c, actor, next.round, next.summary.Totals, next.cutoffs); err != nil {
		return err
	}
	if next.round.Ties != c.Ties {
		if err := tx.SetTies(ctx, c, next.round.Ties); err != nil {
			return err
		}
	}
	entries, err := roundEntries(c, next.round, next.summary.Totals, tx.IDLookup(ctx, c))
	if err != nil {
		return err
	}
	remaining, lapses, err := endOvertaken(c.NextRound, next.round, next.decisions, tx.IDLookup(ctx, c))
	if err != nil {
		return err
	}
	// The lapses are logged as part of this round. As changes for the next, they would cause one to be stored.
	if err := tx.Log(ctx, c, actor, append(entries, lapses...)...); err != nil {
		return err
	}
	c.NextRound++
	return tx.SaveDecisions(ctx, c, next.decisions, remaining)
}

// roundEntries says, for the log, how the round was run.
func roundEntries(
	c store.Call, round *call.Round, totals call.Totals, lookUpIDs call.IDLookup,
) ([]call.LogEntry, error) {
	var entries []call.LogEntry
	if round.Ties != c.Ties {
		change := fmt.Sprintf("%s → %s", c.Ties, round.Ties)
		entries = append(entries, call.LogEntry{Action: call.LogTies, Detail: change})
	}
	detail := fmt.Sprintf("round %d: %d placed, %d unplaced", c.NextRound, totals.Placed, totals.Unplaced)
	if round.Fresh {
		detail += "; fresh, without holds"
	}
	if len(round.Released) > 0 {
		ids, err := lookUpIDs(slices.Sorted(maps.Keys(round.Released)))
		if err != nil {
			return nil, err
		}
		detail += "; released the hold of " + english.Enumerate(ids)
	}
	return append(entries, call.LogEntry{Action: call.LogAllocate, Detail: detail}), nil
}

// endOvertaken returns the remaining decisions of each student who loses one to the round,
// and a log entry for each acceptance that lapses.
func endOvertaken(
	number int32, round *call.Round, decisions store.Decisions, lookUpIDs call.IDLookup,
) (store.Decisions, []call.LogEntry, error) {
	var (
		changed  = store.Decisions{}
		lapses   []call.LogEntry
		students []call.StudentNo // of the lapses
	)
	for _, student := range slices.Sorted(maps.Keys(decisions)) {
		remaining, lapsed := decisions[student].AfterRound(round.Placements[student])
		if len(remaining) < len(decisions[student]) {
			changed[student] = remaining
		}
		if lapsed != call.None {
			students = append(students, student)
			lapses = append(lapses, call.LogEntry{
				Action: call.LogLapse, University: round.Universities.At(lapsed).Code,
				Detail: fmt.Sprintf("round %d did not keep the accepted seat", number),
			})
		}
	}
	ids, err := lookUpIDs(students)
	for i, id := range ids {
		lapses[i].Student = id
	}
	return changed, lapses, err
}
