package admissions

import (
	"context"
	"fmt"
	"time"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// Silent is the students who have not answered their published offer, by id.
type Silent struct {
	Withdrawn []string
	// These may never have heard of their offer, and are left alone.
	WithoutAddress, MailFailed []string
	VoidedLate                 []string // their answer became void after the deadline

	StillQueued int // how many of the withdrawn have a mail about their result that no server has sent
	Mails       int
}

// AnswersOpenError refuses to take silence for an answer while there is time.
type AnswersOpenError struct {
	AnswerBy time.Time // zero without a deadline
	Zone     *time.Location
}

func (e AnswersOpenError) Error() string {
	if e.AnswerBy.IsZero() {
		return "the published round has no deadline, so students can still answer"
	}
	return fmt.Sprintf("students can answer until %s", call.FormatTime(e.AnswerBy, e.Zone))
}

// Kind is refusal.Conflict.
func (AnswersOpenError) Kind() refusal.Kind { return refusal.Conflict }

// WithdrawUnanswered withdraws, after the deadline, those who were told of an offer and have never answered about it.
func (s *Service) WithdrawUnanswered(ctx context.Context, req Request, name string, dryRun bool) (Silent, error) {
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) (silent Silent, _ error) {
		published := c.Online.Published
		if published.Round == 0 {
			return Silent{}, NotPublishedError{name}
		} else if published.TakesAnswers(c.Now) {
			return Silent{}, AnswersOpenError{published.AnswerBy, c.Rules.Zone()}
		}
		unanswered, err := tx.Unanswered(ctx, c)
		if err != nil {
			return Silent{}, err
		}
		var entries []call.Entry
		for _, student := range unanswered {
			switch {
			case student.VoidedLate:
				silent.VoidedLate = append(silent.VoidedLate, student.ID)
			case !student.HasAddress:
				silent.WithoutAddress = append(silent.WithoutAddress, student.ID)
			case student.Mail == store.MailQueued:
				silent.StillQueued++
				fallthrough
			case student.Mail == store.MailSent:
				silent.Withdrawn = append(silent.Withdrawn, student.ID)
				entries = append(entries, call.Entry{Action: call.Withdraw, Student: student.ID})
			default:
				silent.MailFailed = append(silent.MailFailed, student.ID)
			}
		}
		if dryRun {
			tx.Discard()
			return silent, nil
		}
		list, _, err := applyEntries(ctx, tx, c, entries)
		if err != nil {
			return Silent{}, err
		}
		for i := range list.log {
			list.log[i].Detail = "no answer by the deadline"
		}
		silent.Mails, err = list.store(ctx, tx, req.Actor)
		return silent, err
	})
}
