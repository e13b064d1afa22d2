package audit_test

import (
	"slices"
	"testing"

	"erasmus/internal/audit"
	"erasmus/internal/call"
)

// ineligible is the number of that verdict in what assess makes.
const ineligible = 1

// assess gives a round rules under which every choice is eligible, and has the imported score.
func assess(r *call.Round) {
	a := &call.Assessment{
		First: 1, Starts: []int{0},
		Verdicts: []call.Verdict{{Eligibility: call.Eligible}, {Eligibility: call.Ineligible}},
	}
	for student := range call.StudentNo(r.Applications.Len()) {
		a.Generals = append(a.Generals, r.General(student+1))
		for range r.Applications.Choices(student + 1) {
			a.Scores, a.VerdictNos = append(a.Scores, r.Applications.Score(student+1)), append(a.VerdictNos, 0)
		}
		a.Starts = append(a.Starts, len(a.Scores))
	}
	r.Assessment = a
}

func choiceIndex(r *call.Round, student call.StudentNo, university call.UniversityNo) int {
	return r.Assessment.Starts[student-1] + slices.Index(r.Applications.Choices(student), university)
}

func ruleOut(r *call.Round, student call.StudentNo, university call.UniversityNo) {
	r.Assessment.VerdictNos[choiceIndex(r, student, university)] = ineligible
}

func scoreAt(r *call.Round, student call.StudentNo, university call.UniversityNo, score call.Score) {
	r.Assessment.Scores[choiceIndex(r, student, university)] = score
}

func withoutGeneralScores(r *call.Round, students ...call.StudentNo) {
	for _, student := range students {
		r.Assessment.Generals[student-1].Score = call.NoScore
	}
}

func TestRoundWithRulesFailsExactlyTheseProperties(t *testing.T) {
	tests := []struct {
		name   string
		fails  []audit.Property
		change func(*call.Round)
	}{
		{"nothing changed", nil, func(*call.Round) {}},
		{"an ineligible offer", []audit.Property{13}, func(r *call.Round) { ruleOut(r, 2, oslo) }},
		{"an ineligible hold", nil, func(r *call.Round) { ruleOut(r, 4, porto) }},
		{"an ineligible acceptance", nil, func(r *call.Round) { ruleOut(r, 5, gent) }},
		{"an ineligible pin", nil, func(r *call.Round) {
			r.Universities[oslo-1].Seats++
			decide(r, 6, call.Standing{Pinned: oslo})
			seat(r, 6, call.Pinned, oslo)
			ruleOut(r, 6, oslo)
		}},
		{"an ineligible hold that was released", []audit.Property{6, 13}, func(r *call.Round) {
			ruleOut(r, 4, porto)
			r.Released = map[call.StudentNo]bool{4: true}
		}},
		{"an ineligible hold that is lost", []audit.Property{7}, func(r *call.Round) {
			ruleOut(r, 4, porto)
			seat(r, 3, call.Offered, porto)
			seat(r, 4, call.Offered, riga)
			seat(r, 7, call.Offered, gent)
		}},
		{"an empty seat that only an ineligible student wants", nil, func(r *call.Round) {
			r.Universities[oslo-1].Seats++
			ruleOut(r, 3, oslo)
		}},
		{"a better score at the university", []audit.Property{6}, func(r *call.Round) { scoreAt(r, 3, oslo, 81) }},
		{"the same, of an ineligible student", nil, func(r *call.Round) {
			scoreAt(r, 3, oslo, 81)
			ruleOut(r, 3, oslo)
		}},
		{"a worse score of the one who got it", []audit.Property{6}, func(r *call.Round) { scoreAt(r, 2, oslo, 69) }},
		{"a better score of the unplaced", []audit.Property{6}, func(r *call.Round) { scoreAt(r, 7, gent, 71) }},
		{"an equal score at the university", nil, func(r *call.Round) { scoreAt(r, 3, oslo, 80) }},
		{"a better tie-break at the university", []audit.Property{6}, func(r *call.Round) {
			scoreAt(r, 3, oslo, 80)
			r.Assessment.Tiebreaks = make([]call.Score, len(r.Assessment.Scores))
			r.Assessment.Tiebreaks[choiceIndex(r, 3, oslo)] = 1
		}},
		{"a better general score", []audit.Property{2}, func(r *call.Round) { r.Assessment.Generals[2].Score = 81 }},
		{"no general scores, last", nil, func(r *call.Round) {
			r.Ties = call.Ties{}
			withoutGeneralScores(r, 6, 7)
		}},
		{"no general score, last of all", nil, func(r *call.Round) { withoutGeneralScores(r, 6); swapRanks(r, 6, 7) }},
		{"no general scores, against import order", []audit.Property{2}, func(r *call.Round) {
			withoutGeneralScores(r, 6, 7)
			swapRanks(r, 6, 7)
		}},
		{"lower first", nil, lowerFirst},
		{"lower first, and no score before a high one", []audit.Property{2}, func(r *call.Round) {
			lowerFirst(r)
			withoutGeneralScores(r, 1)
		}},
	}
	for _, test := range tests {
		round := soundRound()
		assess(round)
		test.change(round)
		var failed []audit.Property
		findings := audit.CheckResult(round)
		for _, finding := range findings {
			if !finding.Holds() {
				failed = append(failed, finding.Property)
			}
		}
		if !slices.Equal(failed, test.fails) || findings[len(findings)-1].Property != audit.OnlyEligibleChoices {
			t.Errorf("%s: want %d to fail, got %+v", test.name, test.fails, findings)
		}
	}
}

func lowerFirst(r *call.Round) {
	r.Scoring = call.ByLowScore
	for i := range r.Assessment.Generals {
		r.Assessment.Generals[i].Score = 100 - r.Assessment.Generals[i].Score
	}
	for i := range r.Assessment.Scores {
		r.Assessment.Scores[i] = 100 - r.Assessment.Scores[i]
	}
}
