package admissions

import (
	"context"
	"maps"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/store"
)

// store writes an amendment that has passed its checks, and adds to amended whom it has told or cannot reach.
func (a *amendment) store(ctx context.Context, tx *store.Tx, c store.Call, actor string, amended *Amended) (err error) {
	steps := []func() error{
		func() error { return tx.SetKeptColumns(ctx, c, a.columns.headers, a.universities.columns.headers) },
		func() error { return replaceRules(ctx, tx, c, actor, a.rules, amended.Rules) },
		func() error { return tx.SetScoring(ctx, c, a.scoring) },
		func() error { return tx.SaveUniversities(ctx, c, a.universities.all, a.universities.changed) },
		func() error { return tx.SaveApplications(ctx, c, a.students.changed, a.students.applications) },
		func() error { return tx.SaveInvitations(ctx, c, a.students.invitations) },
		func() error { return tx.RemoveInvitations(ctx, c, a.uninvited) },
		func() error { return tx.SaveDecisions(ctx, c, a.roster.decisions, a.withdrawals) },
		func() error { return tx.Log(ctx, c, actor, a.logEntries()...) },
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	amended.Mails, err = queueMail(ctx, tx, c, call.WithdrawalNotice, 0, slices.Sorted(maps.Keys(a.withdrawals)))
	if err != nil {
		return err
	}
	unreachable, err := followAddresses(ctx, tx, c.Name, actor, a.input.EmailColumn,
		a.students.applications, a.students.invitations)
	if c.Online.IsOnline() { // where the whole call is known
		amended.Unreachable = unreachable
	}
	return err
}

// logEntries has one line for all the new invitations, as a new call has for its students.
func (a *amendment) logEntries() []call.LogEntry {
	entries := a.changes.log
	if added := a.students.invitationTally.Added; added > 0 {
		entries = append(entries, call.LogEntry{
			Action: call.LogInvite, Detail: fileName(a.input) + ": " + english.Count(added, "new invitation"),
		})
	}
	return append(entries, skipEntries(a.input)...)
}
