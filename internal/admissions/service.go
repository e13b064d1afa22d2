// Package admissions holds the use cases that change a call: a file and a transaction each, on behalf of an actor.
// Each returns facts or a refusal, and prints nothing.
package admissions

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/call"
	"erasmus/internal/progress"
	"erasmus/internal/store"
)

// Service runs use cases on a migrated database. Any number of requests may share one.
type Service struct{ pool *pgxpool.Pool }

// New returns a Service.
func New(pool *pgxpool.Pool) *Service { return &Service{pool: pool} }

// Request says who asks for a change, and how to keep them informed. The functions may be nil.
type Request struct {
	Actor    string            // for the log
	Waiting  func(name string) // someone else is changing the call, and we wait for them
	Progress progress.Func
}

// changeCall runs work in a transaction, while nobody else can change the call.
func changeCall[T any](
	ctx context.Context, pool *pgxpool.Pool, req Request, name string, work func(*store.Tx, store.Call) (T, error),
) (result T, err error) {
	if err := call.CheckName(name); err != nil {
		return result, err
	}
	return store.Write(ctx, pool, req.Progress, func(tx *store.Tx) (result T, err error) {
		if err := lock(ctx, tx, req, name); err != nil {
			return result, err
		}
		c, err := tx.Call(ctx, name)
		if err != nil {
			return result, err
		}
		return work(tx, c)
	})
}

func lock(ctx context.Context, tx *store.Tx, req Request, name string) error {
	locked, err := tx.TryLock(ctx, name)
	if err != nil || locked {
		return err
	}
	if req.Waiting != nil {
		req.Waiting(name)
	}
	if err := tx.Lock(ctx, name); err != nil {
		return fmt.Errorf("someone else is changing call %s, and waiting for them failed: %w", name, err)
	}
	return nil
}
