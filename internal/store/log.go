package store

import (
	"context"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// Log records changes that count from the call's next round. The lines commit in their order, so a student's
// transaction holds up the others from here on.
func (tx *Tx) Log(ctx context.Context, c Call, actor string, entries ...call.LogEntry) error {
	if len(entries) == 0 {
		return nil
	} else if err := tx.takeTurn(ctx, c); err != nil {
		return err
	}
	return copyRows(ctx, tx, progress.WritingLog, tx.queries.LogCopy, len(entries), func(i int) db.LogCopyParams {
		e := entries[i]
		return db.LogCopyParams{
			CallID: c.ID, Round: c.NextRound, Actor: actor, Action: string(e.Action),
			Student: nullText(e.Student), University: nullText(e.University), Detail: nullText(e.Detail),
		}
	})
}

// PendingChanges lists the kinds of change that no round has applied yet.
func (tx *Tx) PendingChanges(ctx context.Context, c Call) ([]call.LogAction, error) {
	names, err := tx.queries.LogListActions(ctx, c.ID, c.NextRound)
	return logActions(names), err
}

func logActions(names []string) []call.LogAction {
	actions := make([]call.LogAction, len(names))
	for i, name := range names {
		actions[i] = call.LogAction(name)
	}
	return actions
}

// Version is the last line of the call's log. It grows with every change, since changes are logged in turn.
func (tx *Tx) Version(ctx context.Context, c Call) (call.Version, error) {
	last, err := tx.queries.LogVersion(ctx, c.ID)
	return call.Version(last), err
}

// ChangeSince finds the last change to what someone has seen, if there has been one.
func (tx *Tx) ChangeSince(ctx context.Context, c Call, seen call.Seen) (_ call.LogLine, found bool, _ error) {
	current, err := tx.Version(ctx, c)
	if err != nil {
		return call.LogLine{}, false, err
	} else if seen.Version > current { // a backup has been restored since
		seen = call.Seen{Everything: true}
	}
	actions := []string{string(call.LogImport)} // the call was deleted and made again
	for _, action := range seen.Actions {
		actions = append(actions, string(action))
	}
	rows, err := tx.queries.LogFindSince(ctx, db.LogFindSinceParams{
		CallID: c.ID, Version: int64(seen.Version), Anything: seen.Everything,
		Student: seen.Student, University: seen.University, Actions: actions,
	})
	if len(rows) == 0 {
		return call.LogLine{}, false, err
	}
	return LogLines(rows)[0], true, err
}

// CorrectedStudents lists those of some students whose application has been changed since it was added.
func (tx *Tx) CorrectedStudents(ctx context.Context, c Call, ids []string) ([]string, error) {
	return tx.queries.LogListCorrected(ctx, c.ID, ids)
}

// LogLines converts rows of the log.
func LogLines(rows []db.LogLine) []call.LogLine {
	lines := make([]call.LogLine, len(rows))
	for i, row := range rows {
		lines[i] = call.LogLine{
			Version: call.Version(row.ID), At: row.At, Actor: row.Actor,
			LogEntry: call.LogEntry{
				Action: call.LogAction(row.Action), Student: row.Student.String, University: row.University.String,
				Detail: row.Detail.String,
			},
		}
	}
	return lines
}

// AddRequest records that this transaction carries out a request. It reports false if an earlier one did.
func (tx *Tx) AddRequest(ctx context.Context, key []byte, callName string) (isNew bool, _ error) {
	added, err := tx.queries.RequestAdd(ctx, key, callName)
	return added > 0, err
}
