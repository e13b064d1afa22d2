package mail

import (
	"context"
	"errors"
	"strings"
	"time"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/store"
)

// mostAttempts gives a mail about two days.
const mostAttempts = 60

var errNoAddress = refusedError{errors.New("the student has no address, or shares it")}

// sendNews sends the mail that has waited longest. It returns pgx.ErrNoRows if none is due.
func (s *Sender) sendNews(ctx context.Context, c *connection) error {
	mail, err := s.queries.MailClaim(ctx, lease.Seconds())
	if err != nil {
		return err
	}
	m, failure := s.compose(mail)
	if failure == nil {
		failure = c.send(ctx, m)
	}
	return record(ctx, func(ctx context.Context) error {
		if failure == nil {
			return s.queries.MailSetSent(ctx, db.MailSetSentParams{
				CallID: mail.CallID, StudentNo: mail.StudentNo, ID: mail.ID, Email: mail.Email,
			})
		}
		row := db.MailSetFailureParams{
			CallID: mail.CallID, StudentNo: mail.StudentNo, ID: mail.ID, Email: mail.Email, Failure: describe(failure),
		}
		_, isRefused := errors.AsType[refusedError](failure)
		if !isRefused && mail.Attempts < mostAttempts {
			row.Pause = min(time.Second<<min(mail.Attempts, 12), time.Hour).Seconds()
		}
		// A mailbox that is full or put off says nothing about the next.
		if _, isDeferred := errors.AsType[deferredError](failure); isRefused || isDeferred {
			failure = nil
		}
		return errors.Join(failure, s.queries.MailSetFailure(ctx, row))
	})
}

// compose writes in every language to a student who has not used the pages yet.
func (s *Sender) compose(mail db.MailClaimRow) (message, error) {
	own, err := store.RulesOf(mail.Call, mail.Rules)
	if err != nil {
		return message{}, refusedError{err}
	} else if mail.Email == "" {
		return message{}, errNoAddress
	}
	news := locale.News{
		Kind: call.Notice(mail.Kind), Title: own.Title(mail.Call), Link: s.link, Zone: own.Zone(),
		At: mail.QueuedAt, Now: mail.Now, AnswerBy: mail.AnswerBy.Time, Choices: mail.Choices,
	}
	languages := locale.Languages()
	if known := locale.ByCode(mail.Language); known != nil {
		languages = []*locale.Language{known}
	}
	subjects, bodies := make([]string, len(languages)), make([]string, len(languages))
	for i, language := range languages {
		subjects[i], bodies[i] = language.Tell(news)
	}
	return message{
		to: mail.Email, subject: news.Title + ": " + strings.Join(subjects, " / "),
		body: strings.Join(bodies, "\n\n* * *\n\n"),
	}, nil
}
