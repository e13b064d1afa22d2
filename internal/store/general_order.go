package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// streamByMerit yields the students of a round without rules best first, and keeps in round what it needs of each.
func (tx *Tx) streamByMerit(
	ctx context.Context, c Call, plan RoundPlan, round *call.Round, yield func(call.StudentNo),
) error {
	rows, err := tx.pgx.Query(ctx, db.ApplicationStreamByMerit, plan.Ties.Seed, c.ID, plan.Number,
		plan.Scoring.LowerIsBetter())
	if err != nil {
		return err
	}
	var (
		row   db.ApplicationStreamByMeritRow
		score int64       // in place of row.Score, since it is never null without rules
		id    pgtype.Text // in place of row.Student, which sqlc wrongly takes for never null
	)
	others := []any{&score, &row.Tiebreak, &row.Choices, &id}
	return tx.eachStudentOnce(c, plan, rows, others, func(student call.StudentNo) error {
		if !round.Universities.HasAll(row.Choices) {
			return misfit(c, plan, student)
		}
		round.Applications.Put(student, call.Application{
			ID: id.String, Score: call.Score(score), Tiebreak: scoreOf(row.Tiebreak), Choices: row.Choices,
		})
		yield(student)
		return nil
	})
}

// streamByScores yields the students of a round with rules in the general order of its stored scores.
func (tx *Tx) streamByScores(
	ctx context.Context, c Call, plan RoundPlan, round *call.Round, yield func(call.StudentNo),
) error {
	rows, err := tx.pgx.Query(ctx, db.ScoreStreamGeneralOrder, plan.Ties.Seed, c.ID, plan.Number,
		plan.Scoring.LowerIsBetter())
	if err != nil {
		return err
	}
	var next []call.StudentNo
	flush := func() {
		round.Prefetch(next)
		for _, student := range next {
			yield(student)
		}
		next = next[:0]
	}
	err = tx.eachStudentOnce(c, plan, rows, nil, func(student call.StudentNo) error {
		if next = append(next, student); len(next) == call.PrefetchSize {
			flush()
		}
		return nil
	})
	flush()
	return err
}

// eachStudentOnce scans rows that have a student's number and then the other columns.
// It refuses them unless each of the round's students has exactly one.
func (tx *Tx) eachStudentOnce(
	c Call, plan RoundPlan, rows pgx.Rows, others []any, visit func(call.StudentNo) error,
) error {
	const rowsPerReport = 1 << 14
	var student, read int32
	seen := make([]bool, plan.Students+1)
	_, err := pgx.ForEachRow(rows, append([]any{&student}, others...), func() error {
		if student < 1 || student > plan.Students || seen[student] {
			return misfit(c, plan, student)
		}
		seen[student] = true
		if read++; read%rowsPerReport == 0 || read == plan.Students {
			tx.progress.Report(progress.Allocating, int64(read), int64(plan.Students))
		}
		return visit(student)
	})
	if err == nil && read != plan.Students {
		detail := fmt.Sprintf("round %d has %d of its %d applications", plan.Number, read, plan.Students)
		return DamagedError{c.Name, detail}
	}
	return err
}

func misfit(c Call, plan RoundPlan, student call.StudentNo) error {
	return DamagedError{c.Name, fmt.Sprintf("application number %d does not fit round %d", student, plan.Number)}
}
