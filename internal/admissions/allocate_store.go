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

// storeRound saves and logs the round, and makes its tie rule the call's. Unless it is a draft, it ends the
// decisions that it overtakes.
func storeRound(ctx context.Context, tx *store.Tx, c store.Call, actor string, next unsavedRound) error {
	if err := tx.SaveRound(ctx, c, actor, next.round, next.holdsFrom, next.summary.Totals, next.cutoffs); err != nil {
		return err
	}
	if next.round.Ties != c.Ties {
		if err := tx.SetTies(ctx, c, next.round.Ties); err != nil {
			return err
		}
	}
	if next.announces {
		if err := tx.SetAnnounced(ctx, c, next.holdsFrom); err != nil {
			return err
		}
	}
	entries, err := roundEntries(c, next, tx.IDLookup(ctx, c))
	if err != nil {
		return err
	}
	if err := tx.Log(ctx, c, actor, entries...); err != nil || c.Online.IsOnline() {
		return err
	}
	c.NextRound++
	return endOvertaken(ctx, tx, c, actor, next.round, next.decisions)
}

// roundEntries says, for the log, how the round was run.
func roundEntries(c store.Call, next unsavedRound, lookUpIDs call.IDLookup) ([]call.LogEntry, error) {
	round, totals := next.round, next.summary.Totals
	var entries []call.LogEntry
	if round.Ties != c.Ties {
		change := fmt.Sprintf("%s → %s", c.Ties, round.Ties)
		entries = append(entries, call.LogEntry{Action: call.LogTies, Detail: change})
	}
	detail := fmt.Sprintf("round %d: %d placed, %d unplaced", c.NextRound, totals.Placed, totals.Unplaced)
	if round.Fresh {
		detail += "; fresh, without holds"
	} else if next.holdsFrom > 0 && (c.Online.IsOnline() || next.holdsFrom != c.LastRound()) {
		detail += fmt.Sprintf("; holds from round %d", next.holdsFrom)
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

// endOvertaken ends the decisions that the call's last round has overtaken, and logs each acceptance that lapses.
func endOvertaken(
	ctx context.Context, tx *store.Tx, c store.Call, actor string, round *call.Round,
	decisions store.DecisionsByStudent,
) error {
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
				Detail: fmt.Sprintf("round %d did not keep the accepted seat", c.LastRound()),
			})
		}
	}
	ids, err := tx.IDLookup(ctx, c)(students)
	if err != nil {
		return err
	}
	for i, id := range ids {
		lapses[i].Student = id
	}
	if err := tx.SaveDecisions(ctx, c, decisions, changed); err != nil {
		return err
	}
	c.NextRound-- // a lapse belongs to the round, and is no change since
	return tx.Log(ctx, c, actor, lapses...)
}
