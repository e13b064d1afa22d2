package mail

import (
	"cmp"
	"context"
	"errors"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/locale"
)

// sendCode sends the code that has waited longest. It returns pgx.ErrNoRows if none is due.
func (s *Sender) sendCode(ctx context.Context, c *connection) error {
	const retryAfter = 10 * time.Second
	request, err := s.queries.CodeClaim(ctx, lease.Seconds(), access.CodeLife.Seconds())
	if err != nil {
		return err
	}
	code, hash := access.NewCode(request.Browser)
	if err := s.queries.CodeSetHash(ctx, hash, request.ID); err != nil {
		return err
	}
	t := cmp.Or(locale.ByCode(request.Language), locale.English()).Mail
	failure := c.send(ctx, message{to: request.Email, subject: t.CodeSubject.With(), body: t.Code.With(code)})
	return record(ctx, func(ctx context.Context) error {
		if _, isRefused := errors.AsType[refusedError](failure); isRefused {
			s.log.Warn("the mail server refused a sign-in code")
			return errors.Join(s.queries.CodeSetDue(ctx, 0, request.ID),
				s.queries.MailAddFailedCode(ctx, describe(failure), request.Email))
		} else if _, isDeferred := errors.AsType[deferredError](failure); isDeferred {
			return s.queries.CodeSetDue(ctx, retryAfter.Seconds(), request.ID)
		} else if failure != nil {
			return errors.Join(failure, s.queries.CodeSetDue(ctx, retryAfter.Seconds(), request.ID))
		}
		return s.queries.CodeSetDue(ctx, 0, request.ID)
	})
}
