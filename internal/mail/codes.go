package mail

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"time"

	"erasmus/db"
	"erasmus/internal/access"
	"erasmus/internal/locale"
)

// sendCode sends the code that has waited longest. It returns pgx.ErrNoRows if none is due.
func (s *Sender) sendCode(ctx context.Context, c *connection) error {
	const retryAfter = 10 * time.Second
	queries := db.New(s.pool)
	request, err := queries.CodeClaim(ctx, lease.Seconds(), access.CodeLife.Seconds())
	if err != nil {
		return err
	}
	code, hash := access.NewCode(request.Browser)
	if err := queries.CodeSetHash(ctx, hash, request.ID); err != nil {
		return err
	}
	t := cmp.Or(locale.ByCode(request.Language), locale.English()).Mail
	failure := c.send(ctx, message{
		id: rand.Text(), to: request.Email, subject: t.CodeSubject.With(), body: t.Code.With(code),
	})

	if isRefused(failure) {
		s.log.Warn("the mail server refused a sign-in code")
	}
	err = s.record(ctx, func(ctx context.Context, queries *db.Queries) error {
		switch {
		case failure == nil:
			return queries.CodeSetDue(ctx, 0, request.ID)
		case isRefused(failure):
			return errors.Join(queries.CodeSetDue(ctx, 0, request.ID),
				queries.MailAddFailedCode(ctx, describe(failure), request.Email))
		}
		return queries.CodeSetDue(ctx, retryAfter.Seconds(), request.ID)
	})
	if isOwnFault(failure) {
		return err
	}
	return errors.Join(failure, err)
}
