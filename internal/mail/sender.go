// Package mail sends what is queued in PostgreSQL through an SMTP server. Any number of servers may share the queue.
//
// A mail is claimed for a while, sent, and then marked. So none is lost, and one goes twice only if its sender dies or
// loses the database in between.
package mail

import (
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
	"erasmus/internal/usertext"
)

// lease is how long a claim lasts. It is longer than connecting and sending can take.
const lease = 4 * smtpTime

// Sender sends sign-in codes and students' news, each over a connection of its own.
type Sender struct {
	queries *db.Queries
	server  Server
	link    string // the public address of the pages
	log     *slog.Logger
	newCode chan struct{}
}

// New returns a Sender.
func New(pool *pgxpool.Pool, server Server, link string, log *slog.Logger) *Sender {
	return &Sender{queries: db.New(pool), server: server, link: link, log: log, newCode: make(chan struct{}, 1)}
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
		s.warnIf(ctx, s.queries.SenderSetAlive(ctx, id))
		pause(ctx, 15*time.Second, nil)
	}
	workers.Wait()
	_ = record(ctx, func(ctx context.Context) error { return s.queries.SenderDelete(ctx, id) }) // else it expires
}

// work sends one mail after another, and rests when none is due or the trouble is not the mail's own.
func (s *Sender) work(ctx context.Context, sendNext func(context.Context, *connection) error, wake <-chan struct{}) {
	const shortestRest, longestRest = time.Second, 30 * time.Second
	c := &connection{server: s.server}
	defer c.close()
	for rest := shortestRest; ctx.Err() == nil; {
		switch err := sendNext(ctx, c); {
		case err == nil:
			rest = shortestRest
		case errors.Is(err, pgx.ErrNoRows):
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

// record stores what became of a mail, even while the server is stopping.
func record(ctx context.Context, write func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	return write(ctx)
}

func (s *Sender) warnIf(ctx context.Context, err error) {
	if err != nil && ctx.Err() == nil {
		s.log.Warn("sending mail failed", "error", describe(err))
	}
}

// describe makes another server's words fit to store and to show.
func describe(err error) string {
	text, _, _ := strings.Cut(err.Error(), ", affected ") // the recipient and the message, which the row says
	return usertext.OneLine(usertext.Shorten(strings.ToValidUTF8(text, "?"), 300))
}
