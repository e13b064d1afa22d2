package admissions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/store"
)

// storeRound saves and logs the round, makes its tie rule the call's, and ends the decisions that it overtakes.
func storeRound(ctx context.Context, tx *store.Tx, c store.Call, actor string, next unsavedRound) error {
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
	// Log before advancing NextRound, or the lapses would count as pending changes.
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
	number int32, round *call.Round, decisions store.DecisionsByStudent, lookUpIDs call.IDLookup,
) (store.DecisionsByStudent, []call.LogEntry, error) {
	var (
		changed  = store.DecisionsByStudent{}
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
