package admissions

import (
	"cmp"
	"context"
	"fmt"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/rules"
	"erasmus/internal/store"
)

// Amended is how an input differs from its call.
type Amended struct {
	Universities, Students Tally
	Invitations            Tally // of those who have not applied
	Withdrawn, Uninvited   int
	Mails                  int
	Unreachable            Unreachable
	Rules                  RulesChange
	Changes                capped.List[Change] // quotas first
	// StillWithdrawn lists students of the input whom an earlier replacement withdrew. Only an answer ends that.
	StillWithdrawn capped.List[string]
	// Overruled lists those who have saved their application in the browser, and whose choices the input replaces.
	Overruled capped.List[string]
	// CorrectedBefore lists, in a dry run, the changes to students whom an earlier amendment changed too.
	CorrectedBefore capped.List[Change]
	Problems        rules.Problems // of the whole call, as the input leaves it
}

// amendment is an input, laid over its call in memory.
type amendment struct {
	input   *call.Input
	changes changeList

	roster roster

	rules        *rules.Rules
	scoring      call.Scoring
	universities mergedUniversities
	columns      mergedColumns
	students     *mergedStudents
	withdrawals  store.DecisionsByStudent
	uninvited    []string
}

// amend merges an input into a stored call. With opts.Replace, it also withdraws the students that the input lacks,
// or for a list of invitations removes the unused ones that it lacks.
func amend(
	ctx context.Context, tx *store.Tx, c store.Call, actor string, input *call.Input, opts ImportOptions,
) (Amended, error) {
	switch {
	case c.FromTable && !input.FromTable:
		return Amended{}, NoIDsError{File: input.File, Call: c.Name}
	case opts.Replace && input.Applications.Len()+len(input.Skipped) == 0:
		return Amended{}, EmptyReplacementError{File: input.File}
	case input.ScoreIsOptional && !input.Invites && !c.HasInvitations && opts.Rules == nil && c.Rules == nil:
		return Amended{}, NothingToAmendError{Call: c.Name, File: input.File}
	}
	a := &amendment{input: input, rules: cmp.Or(opts.Rules, c.Rules)}
	if err := a.merge(ctx, tx, c, opts.Replace); err != nil {
		return Amended{}, err
	}
	amended, err := a.check(ctx, tx, c)
	if err != nil {
		return Amended{}, err
	} else if opts.DryRun {
		amended.CorrectedBefore, err = a.changes.ofCorrectedStudents(ctx, tx, c)
		return amended, err
	}
	err = a.store(ctx, tx, c, actor, &amended)
	return amended, err
}

func (a *amendment) merge(ctx context.Context, tx *store.Tx, c store.Call, replace bool) error {
	storedUniversities, err := tx.Universities(ctx, c, c.NextRound)
	if err != nil {
		return err
	}
	if a.roster, err = loadRoster(ctx, tx, c, a.input, replace); err != nil {
		return err
	}
	matched, err := matchStudents(c.Name, a.input, a.roster)
	if err != nil {
		return err
	}
	a.universities = mergeUniversities(storedUniversities, c.Headers.UniversityKept, a.input, &a.changes)
	a.columns = mergeKeptColumns(c.Headers.Kept, a.input.Columns.Kept, "new kept column ", &a.changes)
	a.columns.headers = a.rules.WithQuestions(a.columns.headers)
	merger := studentMerger{input: a.input, universities: a.universities, columns: a.columns}
	if a.students, err = merger.merge(matched, &a.changes); err != nil {
		return err
	}
	scoresEveryone := !a.roster.isPartial && a.students.scored == a.roster.Len()
	if a.scoring, err = nextScoring(c, a.input, scoresEveryone, &a.changes); err != nil {
		return err
	}
	if replace && a.input.Invites {
		a.uninvited, err = uninviteAbsent(a.input, matched, &a.changes)
	} else if replace {
		a.withdrawals, err = withdrawAbsent(c, a.input, matched, &a.changes)
	}
	return err
}

// check refuses a call that the amendment would leave unsound, and else describes the amendment.
func (a *amendment) check(ctx context.Context, tx *store.Tx, c store.Call) (amended Amended, err error) {
	headers := call.TableHeaders{
		Kept: a.columns.headers, UniversityKept: a.universities.columns.headers,
		Roles: c.Headers.Roles.With(a.input.Roles),
	}
	everyone := a.roster.Len() + a.students.tally.Added + a.students.invitationTally.Added
	if err := call.CheckSize(a.input.File, c.Name, everyone, len(a.universities.all), len(headers.Kept)); err != nil {
		return Amended{}, err
	}
	if err := checkColumns(a.input, a.rules, headers, c.EmailColumn); err != nil {
		return Amended{}, err
	}
	amended = Amended{
		Universities: a.universities.tally, Students: a.students.tally, Invitations: a.students.invitationTally,
		Withdrawn: len(a.withdrawals), Uninvited: len(a.uninvited), Rules: rulesChange(c, a.rules),
		Changes: a.changes.listed, StillWithdrawn: a.students.stillWithdrawn, Overruled: a.students.overruled,
	}
	if a.input.Invites {
		amended.Unreachable = withoutAddress(a.students.invitations, headers.Kept,
			cmp.Or(a.input.EmailColumn, c.EmailColumn))
	}
	amended.Problems, err = rules.FindProblems(a.rules, call.Tables{
		Headers: headers, Universities: a.universities.all, EachApplication: a.students.over(ctx, tx, c, a.roster),
	})
	return amended, err
}

// nextScoring lets an input change what the scores are only if it replaces them all.
func nextScoring(c store.Call, input *call.Input, scoresEveryone bool, changes *changeList) (call.Scoring, error) {
	switch {
	case !input.Columns.Score || input.Scoring == c.Scoring:
		return c.Scoring, nil
	case !scoresEveryone || !input.FromTable:
		return "", MixedScoringError{File: input.File, Call: c.Name, Stored: c.Scoring, Given: input.Scoring}
	}
	changes.add(call.LogAmend, Change{Column: "score", Detail: fmt.Sprintf("%s → %s", c.Scoring, input.Scoring)})
	return input.Scoring, nil
}
