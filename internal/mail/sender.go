// Package mail sends what is queued in PostgreSQL through an SMTP server. Any number of servers may share the queue.
//
// A mail is claimed for a while, sent, and then marked. So none is lost, and one goes twice only if its sender dies in
// between, is cut off from the database for longer than the claim lasts, or never gets the SMTP server's last word.
package mail

import (
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"net/url"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
	"erasmus/internal/postgres/pipeline"
)

// lease is how long a claim lasts. It is longer than connecting and sending can take.
const lease = 2*smtpTime + time.Minute

// Sender sends sign-in codes and students' news, each over a connection of its own.
type Sender struct {
	pool    *pgxpool.Pool
	server  Server
	link    *url.URL // the public address of the pages
	log     *slog.Logger
	newCode chan struct{}
}

// New returns a Sender.
func New(pool *pgxpool.Pool, server Server, link *url.URL, log *slog.Logger) *Sender {
	return &Sender{pool: pool, server: server, link: link, log: log, newCode: make(chan struct{}, 1)}
}

// Hurry says that a code may be waiting.
func (s *Sender) Hurry() {
	select {
	case s.newCode <- struct{}{}:
	default:
	}
}

// Run sends until ctx ends.
func (s *Sender) Run(ctx context.Context) {
	var workers sync.WaitGroup
	workers.Go(func() { s.work(ctx, s.sendCode, s.newCode) })
	workers.Go(func() { s.work(ctx, s.sendNews, nil) })
	id := rand.Text()
	for ctx.Err() == nil {
		s.warnIf(ctx, db.New(s.pool).SenderSetAlive(ctx, id))
		pause(ctx, 15*time.Second, nil)
	}
	workers.Wait()
	// If this fails, the row expires.
	_ = s.record(ctx, func(ctx context.Context, queries *db.Queries) error { return queries.SenderDelete(ctx, id) })
}

// work sends one mail after another, and rests when none is due or the trouble is not the mail's own.
func (s *Sender) work(ctx context.Context, sendNext func(context.Context, *connection) error, wake <-chan struct{}) {
	const shortestRest, longestRest = time.Second, 30 * time.Second
	c := &connection{server: s.server, ourHost: s.link.Hostname()}
	defer c.close()
	for rest := shortestRest; ctx.Err() == nil; {
		switch err := sendNext(ctx, c); {
		case err == nil:
			rest = shortestRest
		case errors.Is(err, pgx.ErrNoRows):
			rest = shortestRest
			c.close()
			pause(ctx, shortestRest/2, wake)
		default:
			s.warnIf(ctx, err)
			c.close()
			pause(ctx, rest, wake)
			rest = min(2*rest, longestRest)
		}
	}
}

func pause(ctx context.Context, length time.Duration, wake <-chan struct{}) {
	select {
	case <-time.After(length):
	case <-wake:
	case <-ctx.Done():
	}
}

// record stores what became of a mail. It keeps trying, and for a while even as the server
// stops, since otherwise a mail that has gone would go again.
func (s *Sender) record(ctx context.Context, write func(context.Context, *db.Queries) error) error {
	const retryAfter, longestTry = 200 * time.Millisecond, 10 * time.Second
	for tries := 0; ; tries++ {
		isLastTry := ctx.Err() != nil
		try, cancel := context.WithTimeout(context.WithoutCancel(ctx), longestTry)
		err := pipeline.One(try, s.pool, func(queries *db.Queries) error { return write(try, queries) })
		if cancel(); err == nil || isLastTry {
			return err
		} else if tries == 0 {
			s.log.Warn("recording what became of a mail failed; no more is sent until that succeeds", "error", err)
		}
		pause(ctx, retryAfter, nil)
	}
}

func (s *Sender) warnIf(ctx context.Context, err error) {
	if err != nil && ctx.Err() == nil {
		s.log.Warn("sending mail failed", "error", describe(err))
	}
}
