package report

import (
	"context"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Whose says whose pages are read: those of the student who has signed in with an address, or for the staff those of
// the student who has an id.
type Whose struct{ Email, ID string }

func readApplicant[T any](
	ctx context.Context, s *Service, name string, whose Whose,
	work func(*store.Tx, store.Call, store.Applicant) (T, error),
) (T, error) {
	return store.ReadOne(ctx, s.pool, func(tx *store.Tx) (result T, _ error) {
		c, a, err := findApplicant(ctx, tx, name, whose)
		if err != nil {
			return result, err
		}
		return work(tx, c, a)
	})
}

func findApplicant(
	ctx context.Context, tx *store.Tx, name string, whose Whose,
) (c store.Call, a store.Applicant, err error) {
	switch c, err = tx.CallForStudent(ctx, name); {
	case err != nil:
	case whose.Email == "":
		a, err = tx.Applicant(ctx, c, whose.ID)
	default:
		a, err = tx.ApplicantAt(ctx, c, whose.Email)
	}
	return c, a, err
}

// Enrolments gives the record of an address in each call that it lets in to, the newest first.
func (s *Service) Enrolments(ctx context.Context, email string) ([]*applicant.Record, error) {
	return store.ReadOne(ctx, s.pool, func(tx *store.Tx) ([]*applicant.Record, error) {
		names, err := tx.CallsOf(ctx, email)
		records := make([]*applicant.Record, len(names))
		for i, name := range names {
			_, a, err := findApplicant(ctx, tx, name, Whose{Email: email})
			if err != nil {
				return nil, err
			}
			records[i] = a.Record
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
	read := func(tx *store.Tx, c store.Call, r store.Applicant) (OwnApplication, error) {
		universities, err := tx.SharedUniversities(ctx, c)
		if err != nil {
			return OwnApplication{}, err
		}
		own := OwnApplication{Record: r.Record, Saved: applicant.Form{Version: r.Version()}}
		for _, choice := range r.Application.Choices {
			own.Saved.Choices = append(own.Saved.Choices, universities.At(choice).Code)
		}
		if form == nil {
			form = &own.Saved
		}
		own.Prospects = r.Prospects(*form, universities)
		return own, nil
	}
	return readApplicant(ctx, s, name, whose, read)
}

// OwnResult is what a student's result page is made from.
type OwnResult struct {
	*applicant.Record
	Explanation *Explanation // of the published round; nil unless that has the student
}

// OwnResult explains the published round, and mentions no round that was not published.
func (s *Service) OwnResult(ctx context.Context, name string, whose Whose) (OwnResult, error) {
	return readApplicant(ctx, s, name, whose, func(tx *store.Tx, c store.Call, a store.Applicant) (OwnResult, error) {
		if !a.HasResult() {
			return OwnResult{Record: a.Record}, nil
		}
		all, err := s.hostsOf(ctx, tx, c, a.Published)
		if err != nil {
			return OwnResult{}, err
		}
		own, err := loadPublishedRound(ctx, tx, c, all.round, a)
		if err != nil {
			return OwnResult{}, err
		}
		e, err := own.explain(c.Name, all)
		if err != nil {
			return OwnResult{}, err
		}
		if e.Lost != nil {
			if wasShown, err := tx.IsPublished(ctx, c, e.Lost.Round); err != nil {
				return OwnResult{}, err
			} else if !wasShown {
				e.Lost = nil
			}
		}
		return OwnResult{a.Record, e}, nil
	})
}

// OwnFile gives a file that a student has sent.
func (s *Service) OwnFile(ctx context.Context, name string, whose Whose, header string) (applicant.File, error) {
	read := func(tx *store.Tx, c store.Call, a store.Applicant) (applicant.File, error) {
		return tx.File(ctx, c, a.Application.ID, header)
	}
	return readApplicant(ctx, s, name, whose, read)
}

// PublicRound is a publication that anyone may see. No other has the same fields, even in a call made anew.
type PublicRound struct {
	Call string
	call.Publication
}

// PublicRound returns applicant.ErrNoCall unless the call's published round is public.
func (s *Service) PublicRound(ctx context.Context, name string) (PublicRound, error) {
	return store.ReadOne(ctx, s.pool, func(tx *store.Tx) (PublicRound, error) {
		c, err := tx.CallForStudent(ctx, name)
		if err == nil && !c.Online.Published.IsPublic {
			return PublicRound{}, applicant.ErrNoCall
		}
		return PublicRound{name, c.Online.Published}, err
	})
}

// PublicOverview is the Overview of a public round, without the other rounds, which may be drafts.
func (s *Service) PublicOverview(ctx context.Context, public PublicRound) (*Overview, error) {
	o, err := s.Overview(ctx, Scope{Call: public.Call, Round: public.Round}, true, nil)
	if err == nil {
		o.Rounds = []RoundTotals{o.Round()}
	}
	return o, err
}
