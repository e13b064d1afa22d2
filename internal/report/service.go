// Package report answers questions about a call, a file for each, and changes no call.
// It returns facts: package locale has the sentences, and package page the HTML.
package report

import (
	"context"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/call"
	"erasmus/internal/memo"
	"erasmus/internal/progress"
	"erasmus/internal/store"
)

// Service answers questions from a migrated database. Any number of requests may share one.
type Service struct {
	pool     *pgxpool.Pool
	indexing chan struct{} // holds a value while a word index is being made, which takes much memory
	charts   *memo.Cache[store.RoundKey, *Overview]
	hosts    *memo.Cache[store.RoundKey, *hosts]
}

// New returns a Service.
func New(pool *pgxpool.Pool) *Service {
	return &Service{pool: pool, indexing: make(chan struct{}, 1), charts: newChartsCache(), hosts: newHostsCache()}
}

// readCall runs work on one snapshot of a call.
func readCall[T any](
	ctx context.Context, pool *pgxpool.Pool, watch progress.Func, name string,
	work func(*store.Tx, store.Call) (T, error),
) (T, error) {
	return store.Read(ctx, pool, watch, func(tx *store.Tx) (result T, err error) {
		if err := call.CheckName(name); err != nil {
			return result, err
		}
		c, err := tx.Call(ctx, name)
		if err != nil {
			return result, err
		}
		return work(tx, c)
	})
}

// readRound runs work on a stored round. The number may be call.Latest.
func readRound[T any](
	ctx context.Context, pool *pgxpool.Pool, watch progress.Func, name string, number int32,
	work func(*store.Tx, store.Call, store.Round) (T, error),
) (T, error) {
	return readCall(ctx, pool, watch, name, func(tx *store.Tx, c store.Call) (result T, err error) {
		round, err := tx.Round(ctx, c, number)
		if err != nil {
			return result, err
		}
		return work(tx, c, round)
	})
}

// readOnly runs work that passes its results on as it goes.
func readOnly(ctx context.Context, pool *pgxpool.Pool, work func(*store.Tx) error) error {
	_, err := store.Read(ctx, pool, nil, func(tx *store.Tx) (struct{}, error) { return struct{}{}, work(tx) })
	return err
}
