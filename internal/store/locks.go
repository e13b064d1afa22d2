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
	tx.sharesLock, err = tx.queries.CallTryShare(ctx, name)
	return tx.sharesLock, err
}

// LockStudent waits for any other transaction of the student who has an address.
func (tx *Tx) LockStudent(ctx context.Context, c Call, email string) error {
	return tx.queries.CallLockPart(ctx, c.ID, "student "+email)
}

// takeTurn makes those who share a call's lock commit one after another, so it should come as late as it can.
func (tx *Tx) takeTurn(ctx context.Context, c Call) error {
	if !tx.sharesLock {
		return nil
	}
	return tx.queries.CallLockPart(ctx, c.ID, "turn")
}
