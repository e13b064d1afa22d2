package store

import "context"

// Every lock lasts until the transaction ends.

// TryLock takes the lock of a call's name, unless someone else has it.
func (tx *Tx) TryLock(ctx context.Context, name string) (locked bool, err error) {
	return tx.queries.CallTryLock(ctx, name)
}

// Lock is TryLock that waits.
func (tx *Tx) Lock(ctx context.Context, name string) error { return tx.queries.CallLock(ctx, name) }

// LockSoon is TryLock that waits for as long as students' saves take, unless someone else is waiting so.
func (tx *Tx) LockSoon(ctx context.Context, name string) (locked bool, err error) {
	return tx.queries.CallQueue(ctx, name)
}

// TryShare takes a share of a call's lock, unless someone has it alone or waits for that.
func (tx *Tx) TryShare(ctx context.Context, name string) (shared bool, err error) {
	return tx.queries.CallTryShare(ctx, name)
}

// LockStudent waits for any other transaction of the same student.
func (tx *Tx) LockStudent(ctx context.Context, c Call, id string) error {
	return tx.queries.CallLockPart(ctx, c.ID, "student "+id)
}

// TakeTurn comes before the last writes of a transaction that shares the call's lock, and counts the students anew.
// New students then get their numbers without gaps, and the lines of the log commit in their order.
func (tx *Tx) TakeTurn(ctx context.Context, c *Call) (err error) {
	if err := tx.queries.CallLockPart(ctx, c.ID, "turn"); err != nil {
		return err
	}
	c.Students, err = tx.queries.CallStudentCount(ctx, c.ID)
	return err
}
