// Package solver works out a round in memory: it feeds the engine, refuses what the rule does not allow, and has
// the result audited. A stored round, its replay and a round without a database all go through it.
package solver

import (
	"fmt"
	"strings"

	"erasmus/internal/allocation"
	"erasmus/internal/audit"
	"erasmus/internal/call"
)

// Assign runs the engine over the students, sets round.Placements, and returns the merit order.
// If the rule does not allow the round, the error is an ErrRefused.
func Assign(round *call.Round, students call.StudentSource) ([]call.StudentNo, error) {
	engine := allocation.New(forEngine(round, students.Count))
	anyEqualScores, lastScore := false, call.NoScore
	err := students.ByMerit(func(student call.StudentNo) {
		score := round.Applications.Score(student)
		anyEqualScores = anyEqualScores || score == lastScore
		lastScore = score
		engine.Add(student)
	})
	if err != nil {
		return nil, err
	}
	placements, overpromised := engine.Finish()
	if overpromised != nil {
		return nil, refuseOverpromised(round.Universities, overpromised)
	}
	if anyEqualScores && round.Ties.Rule == call.NoTieRule {
		if err := refuseTies(round, engine.Order(), students.IDs); err != nil {
			return nil, err
		}
	}
	round.Placements = placements
	return engine.Order(), nil
}

func forEngine(round *call.Round, students int) allocation.Round {
	return allocation.Round{
		Seats:     round.Universities.Seats(),
		Students:  students,
		Choices:   round.Applications.Choices,
		Standings: round.Standings,
		Previous:  round.Previous,
		Fresh:     round.Fresh,
		Released:  round.Released,
	}
}

// ReleasedHolders narrows the students that an assigned round released down to those who had a hold to lose.
func ReleasedHolders(round *call.Round) map[call.StudentNo]bool {
	unreleased := forEngine(round, round.Applications.Len())
	unreleased.Released = nil
	holders := map[call.StudentNo]bool{}
	for student := range round.Released {
		if unreleased.Holds(student) {
			holders[student] = true
		}
	}
	return holders
}

// AssignAndAudit is Assign for a result that people will see.
func AssignAndAudit(round *call.Round, students call.StudentSource) ([]call.StudentNo, error) {
	order, err := Assign(round, students)
	if err != nil {
		return nil, err
	}
	for _, finding := range audit.CheckResult(round) {
		if finding.Holds() {
			continue
		}
		verdict, err := finding.Verdict(students.IDs)
		if err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("the result failed its audit and was discarded; "+
			"this is a fault in erasmus, please report it\nproperty %d: %s\n%s",
			verdict.Property, verdict.Property, strings.Join(verdict.Examples, "\n"))
	}
	return order, nil
}

// UnofferedAcceptances names the first few students whose acceptance is of a seat that they did not have.
func UnofferedAcceptances(round *call.Round, lookUpIDs call.IDLookup) ([]string, error) {
	var students []call.StudentNo
	for _, violation := range audit.CheckAcceptances(round).Examples {
		students = append(students, violation.Student)
	}
	return lookUpIDs(students)
}
