package admissions

import (
	"context"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// roster is everyone whom a call knows: its applications by their numbers, and then its unused invitations.
// One list lets a file's ids be matched with both, and a mistyped one be caught in either.
type roster struct {
	*call.Applications
	applied    call.StudentNo
	wasInvited map[string]bool // of those who have applied, by id
	hasReceipt map[call.StudentNo]bool
}

func loadRoster(ctx context.Context, tx *store.Tx, c store.Call) (r roster, err error) {
	r = roster{applied: c.Students, wasInvited: map[string]bool{}, hasReceipt: map[call.StudentNo]bool{}}
	if r.Applications, err = tx.Applications(ctx, c); err != nil {
		return r, err
	}
	if err := tx.EachUnusedInvitation(ctx, c, r.Add); err != nil {
		return r, err
	}
	ids, err := tx.UsedInvitations(ctx, c)
	if err != nil {
		return r, err
	}
	for _, id := range ids {
		r.wasInvited[id] = true
	}
	students, err := tx.StudentsWithReceipts(ctx, c)
	for _, student := range students {
		r.hasReceipt[student] = true
	}
	return r, err
}

// hasOtherSource reports whether the registry or the student themselves has supplied some of an application. The
// office's own sheets cannot be expected to repeat that, so their blanks erase none of it.
func (r roster) hasOtherSource(student call.StudentNo, id string) bool {
	return r.isInvitation(student) || r.wasInvited[id] || r.hasReceipt[student]
}

func (r roster) isInvitation(student call.StudentNo) bool { return student > r.applied }

// mergeInvitation stores a row as the invitation of someone who has not applied.
func (s studentMerger) mergeInvitation(m *mergedStudents, before, after call.Application, isNew bool,
	changes *changeList) {
	changed := s.compare(before, after)
	switch {
	case isNew:
		m.invitationTally.Added++
		m.invitations.Add(after)
	case changed != nil:
		m.invitationTally.Changed++
		m.invitations.Add(after)
		changes.add(call.LogInvite, Change{Student: after.ID, Detail: changed.String()})
	default:
		m.invitationTally.Unchanged++
	}
}

// fillBlanks gives an application what it lacks from another.
func fillBlanks(application, from call.Application) call.Application {
	if application.Name == "" {
		application.Name = from.Name
	}
	if len(application.Choices) == 0 {
		application.Choices = from.Choices
	}
	if application.Score == call.NoScore {
		application.Score = from.Score
	}
	if application.Tiebreak == call.NoScore {
		application.Tiebreak = from.Tiebreak
	}
	for column, text := range application.Kept {
		if text == "" {
			application.Kept[column] = from.KeptAt(column)
		}
	}
	return application
}

// uninviteAbsent lists the ids of the unused invitations that a new list lacks.
func uninviteAbsent(input *call.Input, matched matches, changes *changeList) (ids []string, _ error) {
	absent, err := matched.surelyAbsent(input)
	for _, student := range slices.DeleteFunc(absent,
		func(s call.StudentNo) bool { return !matched.stored.isInvitation(s) }) {
		ids = append(ids, matched.stored.ID(student))
		changes.add(call.LogInvite, Change{
			Student: matched.stored.ID(student), Detail: "no longer invited, since " + fileName(input) + " lacks them",
		})
	}
	return ids, err
}
