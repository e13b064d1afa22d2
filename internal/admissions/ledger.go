package admissions

import (
	"context"
	"maps"
	"slices"

	"erasmus/db"
	"erasmus/internal/domain"
)

// ledger is the answers and decisions in force for some students. It is changed in memory, then saved.
type ledger struct {
	call      *call
	byStudent map[domain.StudentNo][]decision
	retired   db.DecisionRetireParams
}

type decision struct {
	action     domain.Action
	reason     string
	university domain.UniversityNo
	since      int32 // 0 until it is saved
}

func (c *call) loadLedger(ctx context.Context, round int32, students span) (*ledger, error) {
	rows, err := c.queries.DecisionList(ctx, db.DecisionListParams{CallID: c.ID, Round: round, FirstNo: students.first, LastNo: students.last})
	l := &ledger{call: c, byStudent: make(map[domain.StudentNo][]decision, len(rows))}
	for _, row := range rows {
		l.add(row.StudentNo, decision{action: domain.Action(row.Action), reason: row.Reason, university: row.UniversityNo, since: row.Since})
	}
	return l, err
}

func is(action domain.Action) func(decision) bool {
	return func(d decision) bool { return d.action == action }
}

func isAt(action domain.Action, university domain.UniversityNo) func(decision) bool {
	return func(d decision) bool { return d.action == action && d.university == university }
}

func strikes(university domain.UniversityNo) func(decision) bool {
	return func(d decision) bool {
		return d.university == university && (d.action == domain.Decline || d.action == domain.Exclude)
	}
}

func (l *ledger) find(student domain.StudentNo, matches func(decision) bool) (decision, bool) {
	if i := slices.IndexFunc(l.byStudent[student], matches); i >= 0 {
		return l.byStudent[student][i], true
	}
	return decision{}, false
}

func (l *ledger) has(student domain.StudentNo, matches func(decision) bool) bool {
	return slices.ContainsFunc(l.byStudent[student], matches)
}

func (l *ledger) add(student domain.StudentNo, d decision) {
	l.byStudent[student] = append(l.byStudent[student], d)
}

func (l *ledger) remove(student domain.StudentNo, matches func(decision) bool) {
	for _, d := range l.byStudent[student] {
		if r := &l.retired; matches(d) && d.since != 0 {
			r.StudentNos, r.Actions = append(r.StudentNos, student), append(r.Actions, string(d.action))
			r.UniversityNos, r.Sinces = append(r.UniversityNos, d.university), append(r.Sinces, d.since)
		}
	}
	l.byStudent[student] = slices.DeleteFunc(l.byStudent[student], matches)
}

// answer replaces the student's latest answer, and reports whether it was another.
func (l *ledger) answer(student domain.StudentNo, answer decision) (changed bool) {
	// Once a round has seen a decline, it is a strike and no longer an answer to take back.
	replaceable := func(d decision) bool {
		return d.action.IsAnswer() && (d.action != domain.Decline || d.since == 0 || d.since == l.call.nextRound)
	}
	if l.has(student, isAt(answer.action, answer.university)) {
		return false
	}
	l.remove(student, replaceable)
	l.add(student, answer)
	return true
}

// unpin removes the student's pin, and with it their acceptance of that seat.
func (l *ledger) unpin(student domain.StudentNo, university domain.UniversityNo) {
	l.remove(student, isAt(domain.Pin, university))
	l.remove(student, isAt(domain.Accept, university))
}

// lapseAcceptances removes those that a round did not honour.
func (l *ledger) lapseAcceptances(placements []domain.Placement) {
	for student := range l.byStudent {
		l.remove(student, func(d decision) bool {
			return d.action == domain.Accept && d.university != placements[student].University
		})
	}
}

func (l *ledger) standings(universities domain.Universities) (map[domain.StudentNo]domain.Standing, error) {
	standings := make(map[domain.StudentNo]domain.Standing, len(l.byStudent))
	for student, decisions := range l.byStudent {
		var standing domain.Standing
		for _, d := range decisions {
			if !universities.Has(d.university) {
				return nil, l.call.damagedf("a decision names an unknown university")
			}
			switch d.action {
			case domain.Withdraw:
				standing.Withdrawn = true
			case domain.Pin:
				standing.Pinned = d.university
			case domain.Accept:
				standing.Accepted = d.university
			case domain.Decline, domain.Exclude:
				standing.Struck = append(standing.Struck, d.university)
			case domain.Wait:
			}
		}
		standings[student] = standing
	}
	return standings, nil
}

// save makes the changes count from the call's next round.
func (l *ledger) save(ctx context.Context) error {
	c := l.call
	if l.retired.CallID, l.retired.NextRound = c.ID, c.nextRound; l.retired.StudentNos != nil {
		if err := c.queries.DecisionRetire(ctx, l.retired); err != nil {
			return err
		}
	}
	var rows []db.DecisionCopyParams
	for _, student := range slices.Sorted(maps.Keys(l.byStudent)) {
		for _, d := range l.byStudent[student] {
			if d.since == 0 {
				rows = append(rows, db.DecisionCopyParams{
					CallID: c.ID, StudentNo: student, UniversityNo: d.university, Since: c.nextRound, Action: string(d.action), Reason: d.reason,
				})
			}
		}
	}
	return copyRows(ctx, c.session, "storing decisions", len(rows), c.queries.DecisionCopy, func(i int) db.DecisionCopyParams { return rows[i] })
}
