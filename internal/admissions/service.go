// Package admissions holds the use cases that change a call: a file and a transaction each, on behalf of an actor.
// Each returns facts or a refusal, and prints nothing.
package admissions

import (
	"context"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/call"
	"erasmus/internal/progress"
	"erasmus/internal/store"
)

// Service runs use cases on a migrated database. Any number of requests may share one.
type Service struct{ pool *pgxpool.Pool }

// New returns a Service.
func New(pool *pgxpool.Pool) *Service { return &Service{pool: pool} }

// Request says who asks for a change, and how to keep them informed. All but the actor may be left out.
type Request struct {
	Actor    string            // for the log
	Waiting  func(name string) // someone else is changing the call, and we wait for them
	Progress progress.Func

	// Seen refuses the change, with a ChangedError, if someone else has changed what the actor was looking at.
	Seen *call.Seen
	// Key identifies the request, so that one that comes twice is refused with ErrRepeated.
	Key []byte
	// SharesPool makes the request wait for the call's lock without a connection, which others may need.
	SharesPool bool
}

// changeCall runs work in a transaction, while nobody else can change the call.
func changeCall[T any](
	ctx context.Context, pool *pgxpool.Pool, req Request, name string, work func(*store.Tx, store.Call) (T, error),
) (result T, err error) {
	if err := call.CheckName(name); err != nil {
		return result, err
	}
	return writeLocked(ctx, pool, req, name, func(tx *store.Tx) (result T, err error) {
		c, err := tx.Call(ctx, name)
		if err != nil {
			return result, err
		}
		if err := checkSeen(ctx, tx, c, req.Seen); err != nil {
			return result, err
		}
		return work(tx, c)
	})
}
