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
	Withdrawn              int
	Rules                  RulesChange
	Changes                capped.List[Change] // quotas first
	// StillWithdrawn lists students of the input whom an earlier replacement withdrew. Only an answer ends that.
	StillWithdrawn capped.List[string]
	// CorrectedBefore lists, in a dry run, the changes to students whom an earlier amendment changed too.
	CorrectedBefore capped.List[Change]
	Problems        rules.Problems // of the whole call, as the input leaves it
}

// amend merges an input into a stored call. With opts.Replace, it also withdraws the students that the input lacks.
func amend(
	ctx context.Context, tx *store.Tx, c store.Call, actor string, input *call.Input, opts ImportOptions,
) (Amended, error) {
	switch {
	case c.FromTable && !input.FromTable:
		return Amended{}, NoIDsError{File: input.File, Call: c.Name}
	case opts.Replace && input.Applications.Len()+len(input.Skipped) == 0:
		return Amended{}, EmptyReplacementError{File: input.File}
	case input.ScoreIsOptional && opts.Rules == nil && c.Rules == nil:
		return Amended{}, NothingToAmendError{Call: c.Name, File: input.File}
	}
	storedUniversities, err := tx.Universities(ctx, c, c.NextRound)
	if err != nil {
		return Amended{}, err
	}
	decisions, err := tx.Decisions(ctx, c, c.NextRound, c.Everyone())
	if err != nil {
		return Amended{}, err
	}
	applications, err := tx.Applications(ctx, c)
	if err != nil {
		return Amended{}, err
	}

	matched, err := matchStudents(c.Name, input, applications)
	if err != nil {
		return Amended{}, err
	}

	var changes changeList
	universities := mergeUniversities(storedUniversities, c.Headers.UniversityKept, input, &changes)
	columns := mergeKeptColumns(c.Headers.Kept, input.Columns.Kept, "new kept column ", &changes)
	merger := studentMerger{input: input, universities: universities, columns: columns}
	students, err := merger.merge(matched, decisions, &changes)
	if err != nil {
		return Amended{}, err
	}
	scoring, err := nextScoring(c, input, students.scored == applications.Len(), &changes)
	if err != nil {
		return Amended{}, err
	}
	var withdrawals store.DecisionsByStudent
	if opts.Replace {
		withdrawals, err = withdrawAbsent(input, matched.absent, decisions, c.NextRound, &changes)
		if err != nil {
			return Amended{}, err
		}
	}
	err = call.CheckSize(input.File, c.Name,
		applications.Len()+students.tally.Added, len(universities.all), len(columns.headers))
	amended := Amended{
		Universities: universities.tally, Students: students.tally, Withdrawn: len(withdrawals),
		Changes: changes.listed, StillWithdrawn: students.stillWithdrawn,
	}
	if err != nil {
		return Amended{}, err
	}
	own := cmp.Or(opts.Rules, c.Rules)
	amended.Rules = rulesChange(c, own)
	amended.Problems, err = rules.FindProblems(own, call.Tables{
		Headers: call.TableHeaders{
			Kept: columns.headers, UniversityKept: universities.columns.headers,
			Roles: c.Headers.Roles.With(input.Roles),
		},
		Universities: universities.all, EachApplication: students.over(applications),
	})
	if err == nil && opts.DryRun {
		amended.CorrectedBefore, err = changes.ofCorrectedStudents(ctx, tx, c)
	}
	if err != nil || opts.DryRun {
		return amended, err
	}

	if err := tx.SetKeptColumns(ctx, c, columns.headers, universities.columns.headers); err != nil {
		return Amended{}, err
	}
	if err := replaceRules(ctx, tx, c, actor, own, amended.Rules); err != nil {
		return Amended{}, err
	}
	if err := tx.SetScoring(ctx, c, scoring); err != nil {
		return Amended{}, err
	}
	if err := tx.SaveUniversities(ctx, c, universities.all, universities.changed); err != nil {
		return Amended{}, err
	}
	if err := tx.SaveApplications(ctx, c, students.changed, students.applications); err != nil {
		return Amended{}, err
	}
	if err := tx.SaveDecisions(ctx, c, decisions, withdrawals); err != nil {
		return Amended{}, err
	}
	return amended, tx.Log(ctx, c, actor, append(changes.log, skipEntries(input)...)...)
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
