package report

import (
	"context"
	"errors"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Whose says whose pages are read: those of the student who has signed in with an address, or for the staff those of
// the student who has an id.
type Whose struct{ Email, ID string }

func readApplicant[T any](
	ctx context.Context, s *Service, name string, whose Whose, work func(*browsing, *applicant.Record) (T, error),
) (T, error) {
	id := whose.ID
	open := func(tx *store.Tx) (c store.Call, err error) {
		if whose.Email == "" {
			return tx.Call(ctx, name)
		}
		c, id, err = tx.Enrolment(ctx, name, whose.Email)
		return c, err
	}
	return browseOpened(ctx, s.pool, open, func(b *browsing) (result T, _ error) {
		record, err := b.tx.Applicant(ctx, b.call, id)
		if err != nil {
			return result, err
		}
		return work(b, record)
	})
}

// Enrolments gives the record of an address in each call that it lets in to, the newest first.
func (s *Service) Enrolments(ctx context.Context, email string) ([]*applicant.Record, error) {
	return store.ReadPage(ctx, s.pool, func(tx *store.Tx) ([]*applicant.Record, error) {
		names, err := tx.CallsOf(ctx, email)
		records := make([]*applicant.Record, len(names))
		for i, name := range names {
			c, id, err := tx.Enrolment(ctx, name, email)
			if err != nil {
				return nil, err
			}
			if records[i], err = tx.Applicant(ctx, c, id); err != nil {
				return nil, err
			}
		}
		return records, err
	})
}

// OwnApplication is what a student's application page is made from.
type OwnApplication struct {
	*applicant.Record
	Saved applicant.Form // the choices as they are stored
	applicant.Prospects
}

// OwnApplication tries the rules with the answers of a form, or with nil on what is stored.
func (s *Service) OwnApplication(
	ctx context.Context, name string, whose Whose, form *applicant.Form,
) (OwnApplication, error) {
	return readApplicant(ctx, s, name, whose, func(b *browsing, r *applicant.Record) (OwnApplication, error) {
		universities, err := b.tx.Universities(ctx, b.call, b.call.NextRound)
		if err != nil {
			return OwnApplication{}, err
		}
		own := OwnApplication{Record: r, Saved: applicant.Form{Version: r.Version()}}
		for _, choice := range r.Application.Choices {
			own.Saved.Choices = append(own.Saved.Choices, universities.At(choice).Code)
		}
		if form == nil {
			form = &own.Saved
		}
		own.Prospects = r.Prospects(*form, universities)
		return own, nil
	})
}

// OwnResult is what a student's result page is made from.
type OwnResult struct {
	*applicant.Record
	Explanation *Explanation // of the published round; nil unless that has the student
}

// OwnResult explains the published round, and mentions no round that was not published.
func (s *Service) OwnResult(ctx context.Context, name string, whose Whose) (OwnResult, error) {
	return readApplicant(ctx, s, name, whose, func(b *browsing, r *applicant.Record) (OwnResult, error) {
		if !r.HasResult() {
			return OwnResult{Record: r}, nil
		}
		round, err := b.tx.Round(ctx, b.call, r.Online.Published.Round)
		if err != nil {
			return OwnResult{}, err
		}
		e, err := b.explain(ctx, round, r.Application.ID)
		if err != nil {
			return OwnResult{}, err
		}
		if e.Lost != nil {
			if wasShown, err := b.tx.IsPublished(ctx, b.call, e.Lost.Round); err != nil {
				return OwnResult{}, err
			} else if !wasShown {
				e.Lost = nil
			}
		}
		return OwnResult{r, e}, nil
	})
}

// OwnFile gives a file that a student has sent.
func (s *Service) OwnFile(ctx context.Context, name string, whose Whose, header string) (applicant.File, error) {
	return readApplicant(ctx, s, name, whose, func(b *browsing, r *applicant.Record) (applicant.File, error) {
		return b.tx.File(ctx, b.call, r.Application.ID, header)
	})
}

// PublicRound is a publication that anyone may see. No other has the same fields, even in a call made anew.
type PublicRound struct {
	Call string
	call.Publication
}

// PublicRound returns applicant.ErrNoCall unless the call's published round is public.
func (s *Service) PublicRound(ctx context.Context, name string) (PublicRound, error) {
	public, err := browse(ctx, s.pool, name, func(b *browsing) (PublicRound, error) {
		return PublicRound{name, b.call.Online.Published}, nil
	})
	if _, unknown := errors.AsType[call.UnknownCallError](err); unknown || call.CheckName(name) != nil ||
		err == nil && !public.IsPublic {
		return PublicRound{}, applicant.ErrNoCall
	}
	return public, err
}

// PublicOverview is the Overview of a public round, without the other rounds, which may be drafts.
func (s *Service) PublicOverview(ctx context.Context, public PublicRound) (*Overview, error) {
	o, err := s.Overview(ctx, Scope{Call: public.Call, Round: public.Round}, true, nil)
	if err == nil {
		o.Rounds = []RoundTotals{o.Round()}
	}
	return o, err
}
