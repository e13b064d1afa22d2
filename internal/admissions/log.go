package admissions

import (
	"context"
	"slices"

	"erasmus/db"
)

// The actions of the log, besides those of domain.Action.
const (
	actionImport    = "import"
	actionAmend     = "amend"
	actionSkip      = "skip"
	actionSeats     = "seats"
	actionTies      = "ties"
	actionAllocate  = "allocate"
	actionUnpin     = "unpin"
	actionUnexclude = "unexclude"
)

// change is a line of the log.
type change struct{ action, student, university, detail string }

func (c *call) log(ctx context.Context, changes ...change) error {
	return copyRows(ctx, c.session, "writing the log", len(changes), c.queries.LogCopy, func(i int) db.LogCopyParams {
		return db.LogCopyParams{
			CallID: c.ID, Round: c.nextRound, Actor: c.actor, Action: changes[i].action,
			Student: nullText(changes[i].student), University: nullText(changes[i].university), Detail: nullText(changes[i].detail),
		}
	})
}

// pendingActions lists the kinds of change that no round has applied yet.
func (c *call) pendingActions(ctx context.Context) ([]string, error) {
	actions, err := c.queries.LogListActions(ctx, c.ID, c.nextRound)
	return slices.DeleteFunc(actions, func(action string) bool { return action == actionSkip }), err
}
