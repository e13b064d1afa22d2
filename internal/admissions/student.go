package admissions

import (
	"context"

	"erasmus/internal/access"
	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// asStudent runs work for the student who has an address. Students share the call's lock, so that each is wholly
// before or wholly after any change by the office, and they wait for it without a connection.
func asStudent[T any](
	ctx context.Context, s *Service, who access.Address, name string,
	work func(*store.Tx, store.Call, *applicant.Record) (T, error),
) (result T, _ error) {
	if call.CheckName(name) != nil {
		return result, applicant.ErrNoCall
	}
	return whileLocked(ctx, func() (T, error) {
		return store.Write(ctx, s.pool, nil, func(tx *store.Tx) (result T, _ error) {
			shared, err := tx.TryShare(ctx, name)
			if err != nil {
				return result, err
			}
			c, id, err := tx.Enrolment(ctx, name, string(who))
			if err != nil {
				return result, err
			} else if !shared { // only now, so that a stranger cannot tell a busy call from none
				return result, errLocked
			}
			if err := tx.LockStudent(ctx, c, id); err != nil {
				return result, err
			}
			record, err := tx.Applicant(ctx, c, id)
			if err != nil {
				return result, err
			}
			return work(tx, c, record)
		})
	})
}

// Apply stores a student's own application, in place of their earlier one. The same form again changes nothing.
func (s *Service) Apply(
	ctx context.Context, who access.Address, name string, form applicant.Form,
) (applicant.Receipt, error) {
	apply := func(tx *store.Tx, c store.Call, r *applicant.Record) (applicant.Receipt, error) {
		universities, err := tx.Universities(ctx, c, c.NextRound)
		if err != nil {
			return applicant.Receipt{}, err
		}
		save, err := r.Check(form, universities)
		if err != nil || !save.IsNew && r.HasReceipt() {
			return r.Receipt, err
		}
		for _, file := range save.Files {
			if err := tx.SaveFile(ctx, c, r.Application.ID, file); err != nil {
				return applicant.Receipt{}, err
			}
		}
		if save.IsNew {
			if err := saveApplication(ctx, tx, c, string(who), r, save, universities); err != nil {
				return applicant.Receipt{}, err
			}
		}
		receipt := applicant.Receipt{SavedAt: c.Now, Choices: save.Application.Choices, Cells: save.OwnCells}
		var names []string
		for _, choice := range save.Application.Choices {
			names = append(names, universities.At(choice).String())
		}
		return receipt, tx.SaveReceipt(ctx, c, r.Number, receipt, names)
	}
	return asStudent(ctx, s, who, name, apply)
}

// saveApplication gives a new applicant's record its number.
func saveApplication(
	ctx context.Context, tx *store.Tx, c store.Call, actor string, r *applicant.Record, save applicant.Save,
	universities call.Universities,
) error {
	changed := compareApplications(r.Application, save.Application, c.Headers.Kept, universities)
	for _, file := range save.Files {
		changed = append(changed, "a new file for "+file.Header)
	}
	entry := call.LogEntry{Action: call.LogAmend, Student: r.Application.ID, Detail: changed.String()}
	if err := tx.TakeTurn(ctx, &c); err != nil {
		return err
	}
	if !r.HasApplied() {
		r.Number, entry.Detail = c.Students+1, call.AppliedInBrowser+entry.Detail
	}
	if save.DropsSeat { // an acceptance would keep the seat that they give up
		list, _, err := applyEntries(ctx, tx, c, []call.Entry{{Action: call.Wait, Student: r.Application.ID}})
		if err != nil {
			return err
		}
		if _, err := list.store(ctx, tx, actor); err != nil {
			return err
		}
	}
	one := call.NewApplications(1)
	one.Add(save.Application)
	if err := tx.SaveApplications(ctx, c, []call.StudentNo{r.Number}, one); err != nil {
		return err
	}
	return tx.Log(ctx, c, actor, entry)
}

// Answer records a student's own answer about their published seat. The same answer again changes nothing.
func (s *Service) Answer(ctx context.Context, who access.Address, name string, answer applicant.Answer) error {
	_, err := asStudent(ctx, s, who, name, func(tx *store.Tx, c store.Call, r *applicant.Record) (int, error) {
		if err := r.CheckAnswer(answer); err != nil {
			return 0, err
		}
		list, _, err := applyEntries(ctx, tx, c, []call.Entry{{Action: answer.Action, Student: r.Application.ID}})
		if err != nil {
			return 0, err
		}
		if err := tx.TakeTurn(ctx, &c); err != nil {
			return 0, err
		}
		return list.store(ctx, tx, string(who))
	})
	return err
}
