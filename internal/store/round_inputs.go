package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// RoundInputs is what a round is worked out from: the next one, or a replay of a stored one.
type RoundInputs struct {
	Round     *call.Round // without placements; Students fills in its applications
	Students  call.StudentSource
	Decisions DecisionsByStudent
}

// RoundInputs loads the data that are in force for a round.
func (tx *Tx) RoundInputs(ctx context.Context, c Call, plan RoundPlan) (RoundInputs, error) {
	everyone := FirstStudents(plan.Students)
	universities, err := tx.Universities(ctx, c, plan.Number)
	if err != nil {
		return RoundInputs{}, err
	}
	previous, err := tx.Placements(ctx, c, plan.Number-1, everyone)
	if err != nil {
		return RoundInputs{}, err
	}
	decisions, err := tx.Decisions(ctx, c, plan.Number, everyone)
	if err != nil {
		return RoundInputs{}, err
	}
	isUnknown := func(d call.Decision) bool { return !universities.IsNoneOrKnown(d.University) }
	standings := make(map[call.StudentNo]call.Standing, len(decisions))
	for student, own := range decisions {
		if slices.ContainsFunc(own, isUnknown) {
			return RoundInputs{}, DamagedError{c.Name, "a decision names an unknown university"}
		}
		standings[student] = own.Standing()
	}

	round := &call.Round{
		Universities: universities, Applications: call.NewApplications(int(plan.Students)), Standings: standings,
		Previous: previous, Scoring: plan.Scoring, Ties: plan.Ties, Fresh: plan.Fresh, Released: plan.Released,
	}
	students := call.StudentSource{
		Count:   int(plan.Students),
		ByMerit: func(yield func(call.StudentNo)) error { return tx.streamByMerit(ctx, c, plan, round, yield) },
		IDs:     tx.IDLookup(ctx, c),
	}
	return RoundInputs{Round: round, Students: students, Decisions: decisions}, nil
}

// streamByMerit yields a round's students best first, and keeps in round what the rule needs of each.
func (tx *Tx) streamByMerit(
	ctx context.Context, c Call, plan RoundPlan, round *call.Round, yield func(call.StudentNo),
) error {
	const rowsPerReport = 1 << 14
	rows, err := tx.pgx.Query(ctx, db.ApplicationStreamByMerit, plan.Ties.Seed, c.ID, plan.Number,
		plan.Scoring == call.ByRank)
	if err != nil {
		return err
	}
	var (
		row  db.ApplicationStreamByMeritRow
		id   pgtype.Text // in place of row.Student, which sqlc wrongly takes for never null
		read int32
	)
	seen := make([]bool, plan.Students+1)
	_, err = pgx.ForEachRow(rows, []any{&row.StudentNo, &row.Score, &row.Tiebreak, &row.Choices, &id}, func() error {
		student := row.StudentNo
		if student < 1 || student > plan.Students || seen[student] || !round.Universities.HasAll(row.Choices) {
			detail := fmt.Sprintf("application number %d does not fit round %d", student, plan.Number)
			return DamagedError{c.Name, detail}
		}
		seen[student] = true
		round.Applications.Put(student, call.Application{
			ID: id.String, Score: call.Score(row.Score), Tiebreak: scoreOf(row.Tiebreak), Choices: row.Choices,
		})
		yield(student)
		read++
		if read%rowsPerReport == 0 || read == plan.Students {
			tx.progress.Report(progress.Allocating, int64(read), int64(plan.Students))
		}
		return nil
	})
	if err == nil && read != plan.Students {
		detail := fmt.Sprintf("round %d has %d of its %d applications", plan.Number, read, plan.Students)
		return DamagedError{c.Name, detail}
	}
	return err
}
