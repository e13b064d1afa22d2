package admissions

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// roster is everyone whom a call knows: its applications by their numbers, and then its unused invitations.
// One list lets a file's ids be matched with both, and a mistyped one be caught in either.
//
// For a file that only corrects a few applicants, it has just those.
type roster struct {
	*call.Applications
	isPartial bool
	numbers   []call.StudentNo // if it is partial: in the call, of each in turn
	applied   call.StudentNo   // how many have, in the whole call

	decisions  store.DecisionsByStudent // this and the next go by numbers in the call
	hasReceipt map[call.StudentNo]bool
	wasInvited map[string]bool // of those who have applied, by id
}

func loadRoster(ctx context.Context, tx *store.Tx, c store.Call, input *call.Input, replace bool) (roster, error) {
	const few = 5000
	r := roster{applied: c.Students, wasInvited: map[string]bool{}, hasReceipt: map[call.StudentNo]bool{}}
	rows := input.Applications.Len()
	if replace || input.ByPosition || rows > few || rows >= int(c.Students) {
		err := r.addEveryone(ctx, tx, c)
		return r, err
	}
	ids := make([]string, rows)
	for i := range ids {
		ids[i] = input.Applications.ID(call.StudentNo(i + 1))
	}
	found, err := tx.FindStudents(ctx, c, ids)
	switch {
	case err != nil:
	case len(found) < rows: // a new id may be the lookalike of anyone's
		err = r.addEveryone(ctx, tx, c)
	default:
		err = r.addOnly(ctx, tx, c, slices.Sorted(maps.Values(found)))
	}
	return r, err
}

func (r *roster) addOnly(ctx context.Context, tx *store.Tx, c store.Call, students []call.StudentNo) error {
	r.Applications, r.isPartial, r.numbers = call.NewApplications(len(students)), true, students
	found, err := tx.ApplicationsOf(ctx, c, students)
	if err != nil || len(found) == 0 {
		return err
	}
	for i, a := range found {
		r.Add(a.Application)
		r.hasReceipt[students[i]], r.wasInvited[a.ID] = a.HasReceipt, a.WasInvited
	}
	span := store.StudentRange{First: students[0], Last: students[len(students)-1]}
	r.decisions, err = tx.Decisions(ctx, c, c.NextRound, span)
	return err
}

func (r *roster) addEveryone(ctx context.Context, tx *store.Tx, c store.Call) (err error) {
	if r.Applications, err = tx.Applications(ctx, c); err != nil {
		return err
	}
	if r.decisions, err = tx.Decisions(ctx, c, c.NextRound, c.Everyone()); err != nil {
		return err
	}
	if err := tx.EachUnusedInvitation(ctx, c, r.Add); err != nil {
		return err
	}
	ids, err := tx.UsedInvitations(ctx, c)
	if err != nil {
		return err
	}
	for _, id := range ids {
		r.wasInvited[id] = true
	}
	students, err := tx.StudentsWithReceipts(ctx, c)
	for _, student := range students {
		r.hasReceipt[student] = true
	}
	return err
}

// eachApplication visits all the call's, which a partial roster has to read.
func (r roster) eachApplication(
	ctx context.Context, tx *store.Tx, c store.Call, visit func(call.StudentNo, call.Application) error,
) (err error) {
	if r.isPartial {
		return tx.EachApplication(ctx, c, c.NextRound, c.Everyone(), visit)
	}
	for student := call.StudentNo(1); err == nil && student <= r.applied; student++ {
		err = cmp.Or(visit(student, r.At(student)), ctx.Err())
	}
	return err
}

// numberOf is the number in the call of someone on the roster, or None for None.
func (r roster) numberOf(student call.StudentNo) call.StudentNo {
	if r.isPartial && student != call.None {
		return r.numbers[student-1]
	}
	return student
}

// hasOtherSource reports whether the registry or the student themselves has supplied some of an application. The
// office's own sheets cannot be expected to repeat that, so their blanks erase none of it.
func (r roster) hasOtherSource(student call.StudentNo, id string) bool {
	return r.isInvitation(student) || r.wasInvited[id] || r.hasReceipt[r.numberOf(student)]
}

func (r roster) isInvitation(student call.StudentNo) bool { return student > r.applied }
