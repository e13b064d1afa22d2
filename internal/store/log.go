package store

import (
	"context"
	"slices"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// Log records changes that count from the call's next round.
func (tx *Tx) Log(ctx context.Context, c Call, actor string, entries ...call.LogEntry) error {
	return copyRows(ctx, tx, progress.WritingLog, tx.queries.LogCopy, len(entries), func(i int) db.LogCopyParams {
		e := entries[i]
		return db.LogCopyParams{
			CallID: c.ID, Round: c.NextRound, Actor: actor, Action: string(e.Action),
			Student: nullText(e.Student), University: nullText(e.University), Detail: nullText(e.Detail),
		}
	})
}

// PendingChanges lists the kinds of change that no round has applied yet. A skipped row is no change.
func (tx *Tx) PendingChanges(ctx context.Context, c Call) ([]call.LogAction, error) {
	names, err := tx.queries.LogListActions(ctx, c.ID, c.NextRound)
	return slices.DeleteFunc(logActions(names), func(a call.LogAction) bool { return a == call.LogSkip }), err
}

func logActions(names []string) []call.LogAction {
	actions := make([]call.LogAction, len(names))
	for i, name := range names {
		actions[i] = call.LogAction(name)
	}
	return actions
}
