// Package admissions holds the use cases, a file and a transaction each. It prints nothing.
package admissions

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
)

// Service runs use cases on a migrated database, on behalf of one actor.
type Service struct {
	pool   *pgxpool.Pool
	actor  string
	events Events
}

// Events lets a front end follow long work. Any may be nil.
type Events struct {
	Waiting  func(call string) // for another command's lock
	Pending  func(round int32) // the last round is being shown, but the call has changed since
	Progress func(stage string, done, total int64)
}

// New returns a Service that records changes under the actor's name.
func New(pool *pgxpool.Pool, actor string, events Events) *Service {
	if events.Waiting == nil {
		events.Waiting = func(string) {}
	}
	if events.Pending == nil {
		events.Pending = func(int32) {}
	}
	if events.Progress == nil {
		events.Progress = func(string, int64, int64) {}
	}
	return &Service{pool: pool, actor: actor, events: events}
}

// session is one transaction.
type session struct {
	*Service
	tx      pgx.Tx
	queries *db.Queries
	bulky   bool // it has written enough to mislead the planner
}

// bulkyRows is how many new rows are worth an ANALYZE.
const bulkyRows = 2_000

// ErrCommitInDoubt means that the server may or may not have stored a change.
var ErrCommitInDoubt = errors.New("the connection was lost while committing, so the change is either wholly stored or not at all; " +
	"`erasmus log` shows which, and repeating the command is safe")

// write runs work in a transaction, and commits if it succeeds. Each statement
// sees the latest data, so whatever is read after taking a lock is current.
func write[T any](ctx context.Context, s *Service, work func(*session) (T, error)) (T, error) {
	return transact(ctx, s, pgx.TxOptions{IsoLevel: pgx.ReadCommitted}, func(tx *session) (T, error) {
		result, err := work(tx)
		if err == nil {
			err = tx.commit(ctx)
		}
		return result, err
	})
}

// read runs work on one snapshot, so that it never mixes two states and needs no lock.
func read[T any](ctx context.Context, s *Service, work func(*session) (T, error)) (T, error) {
	return transact(ctx, s, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, work)
}

func transact[T any](ctx context.Context, s *Service, options pgx.TxOptions, work func(*session) (T, error)) (result T, err error) {
	tx, err := s.pool.BeginTx(ctx, options)
	if err != nil {
		return result, err
	}
	defer func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
		defer cancel()
		_ = tx.Rollback(ctx) // if it fails, the connection closes, which rolls back too
	}()
	queries := db.New(tx)
	if err := queries.SessionTune(ctx); err != nil {
		return result, err
	}
	return work(&session{Service: s, tx: tx, queries: queries})
}

func (s *session) commit(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Interrupting a commit would leave its outcome unknown.
	err := s.tx.Commit(context.WithoutCancel(ctx))
	if refusal, ok := errors.AsType[*pgconn.PgError](err); err != nil && (!ok || refusal.SeverityUnlocalized != "ERROR") {
		return fmt.Errorf("%w (%w)", ErrCommitInDoubt, err)
	}
	if err == nil && s.bulky {
		// The embedded server stops before autovacuum would get to this. The change is stored either way.
		_ = db.New(s.pool).SchemaAnalyze(ctx)
	}
	return err
}

// copyRows sends count rows with COPY, in batches, since sqlc takes a slice.
func copyRows[Row any](ctx context.Context, s *session, stage string, count int,
	send func(context.Context, []Row) (int64, error), row func(i int) Row,
) error {
	const batchRows = 50_000
	s.bulky = s.bulky || count >= bulkyRows
	batch := make([]Row, 0, min(count, batchRows))
	for i := range count {
		if batch = append(batch, row(i)); len(batch) < batchRows && i < count-1 {
			continue
		}
		if _, err := send(ctx, batch); err != nil {
			return fmt.Errorf("%s: %w", stage, err)
		}
		s.events.Progress(stage, int64(i+1), int64(count))
		batch = batch[:0]
	}
	return nil
}
