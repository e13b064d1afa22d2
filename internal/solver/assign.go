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

// Assign runs the engine over the students, sets round.Placements, and returns how it ordered them.
// If the rule does not allow the round, the error is an ErrRefused.
func Assign(round *call.Round, students call.StudentSource) (call.Order, error) {
	setup := forEngine(round, students.Count)
	if err := refuseProblems(round, &setup, students.IDs); err != nil {
		return call.Order{}, err
	}
	if round.HasOwnOrders() {
		setup.Orders = allocation.NewOrders(&setup, generalMerit(round).ByTieRule(), meritAt(round))
	}
	engine := allocation.New(setup)
	anyEqualScores, lastScore := false, call.NoScore
	err := students.ByMerit(func(student call.StudentNo) {
		score := round.GeneralScore(student)
		anyEqualScores = anyEqualScores || score == lastScore
		lastScore = score
		engine.Add(student)
	})
	if err != nil {
		return call.Order{}, err
	}
	placements, overpromised := engine.Finish()
	if overpromised != nil {
		return call.Order{}, refuseOverpromised(round.Universities, overpromised)
	}
	order := call.Order{General: engine.Order(), Own: setup.Orders}
	if round.Ties.Rule == call.NoTieRule && (anyEqualScores || order.Own != nil) {
		if err := refuseTies(round, order, students.IDs); err != nil {
			return call.Order{}, err
		}
	}
	round.Placements = placements
	return order, nil
}

func forEngine(round *call.Round, students int) allocation.Round {
	setup := allocation.Round{
		Seats:     round.Universities.Seats(),
		Students:  students,
		Choices:   round.Applications.Choices,
		Standings: round.Standings,
		Previous:  round.Previous,
		Fresh:     round.Fresh,
		Released:  round.Released,
	}
	if round.Assessment != nil {
		setup.Eligible = round.IsEligible
	}
	return setup
}

// generalMerit needs all of the round's applications.
func generalMerit(round *call.Round) allocation.Merit {
	all, scoring := round.Applications, round.Scoring
	return allocation.Merit{
		Students: all.Len(),
		Score:    func(s call.StudentNo) int64 { return scoring.Strength(round.GeneralScore(s)) },
		Tiebreak: func(s call.StudentNo) int64 {
			if merit := round.General(s); merit.Score != call.NoScore {
				return int64(merit.Tiebreak)
			}
			return -int64(s) // those without a score go by import order
		},
		ID:       all.ID,
		Prefetch: round.Prefetch,
		Seed:     round.Ties.Seed,
	}
}

func meritAt(round *call.Round) allocation.MeritAt {
	return func(a allocation.Applicant) (score, tiebreak int64) {
		merit := round.Assessment.MeritAt(a.Student, int(a.Choice))
		return round.Scoring.Strength(merit.Score), int64(merit.Tiebreak)
	}
}

// ReleasedHolders narrows the students that an assigned round released down to those who had a hold to lose.
func ReleasedHolders(round *call.Round) map[call.StudentNo]bool {
	unreleased := forEngine(round, round.Applications.Len())
	unreleased.Released = nil
	holders := map[call.StudentNo]bool{}
	for student := range round.Released {
		if unreleased.Competes(student) && unreleased.HeldSeat(student) != call.None {
			holders[student] = true
		}
	}
	return holders
}

// AssignAndAudit is Assign for a result that people will see.
func AssignAndAudit(round *call.Round, students call.StudentSource) (call.Order, error) {
	order, err := Assign(round, students)
	if err != nil {
		return call.Order{}, err
	}
	for _, finding := range audit.CheckResult(round) {
		if finding.Holds() {
			continue
		}
		verdict, err := finding.Verdict(students.IDs)
		if err != nil {
			return call.Order{}, err
		}
		return call.Order{}, fmt.Errorf("the result failed its audit and was discarded; "+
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
