package domain

import (
	"cmp"
	"slices"
	"time"
)

// Overview is what the summary and the HTML page say about a round.
type Overview struct {
	Call     string
	Rounds   []RoundTotals // from the first up to the one described
	Cutoffs  []Cutoff
	Filtered bool // to one university
	Obtained []ChoiceCount

	// The page also has these, shortened for a large call.
	Bands    []ScoreBand
	Students []ListedStudent // in merit order
}

// Round is the round described.
func (o *Overview) Round() RoundTotals { return o.Rounds[len(o.Rounds)-1] }

// RoundTotals is a round in numbers.
type RoundTotals struct {
	Number                      int32
	At                          time.Time
	Actor                       string
	Ties                        Ties
	Placed, Unplaced, Withdrawn int32
	Vacant                      int64
}

// Students counts the round's students, withdrawn ones included.
func (r RoundTotals) Students() int32 { return r.Placed + r.Unplaced + r.Withdrawn }

// Seats is the sum of the round's quotas.
func (r RoundTotals) Seats() int64 { return int64(r.Placed) + r.Vacant }

// Cutoff is a university's side of a round.
type Cutoff struct {
	University
	Placed, Applicants, FirstChoices, Waiting int32
	FirstScore, LastScore                     Score

	AdmittedList, WaitingList []ListedStudent
}

// Vacant is the number of seats left.
func (c Cutoff) Vacant() int32 { return c.Seats - c.Placed }

// Demand is the number of applicants for each seat, or 0 without seats.
func (c Cutoff) Demand() float64 {
	if c.Seats == 0 {
		return 0
	}
	return float64(c.Applicants) / float64(c.Seats)
}

// MostContested returns up to n universities, those with the most applicants for each seat first.
func MostContested(cutoffs []Cutoff, n int) []Cutoff {
	sorted := slices.SortedStableFunc(slices.Values(cutoffs), func(a, b Cutoff) int {
		return cmp.Or(cmp.Compare(b.Demand(), a.Demand()), cmp.Compare(b.Applicants, a.Applicants))
	})
	return sorted[:min(n, len(sorted))]
}

// ChoiceCount is how many students got their nth choice. Choice 0 is a seat outside their list.
type ChoiceCount struct {
	Choice   int32
	Students int64
}

// LabelledCount is a bar of a chart.
type LabelledCount struct {
	Label    string
	Students int64
}

// ObtainedBars counts the placed students by choice, with those after the last ordinal together.
func (o *Overview) ObtainedBars() []LabelledCount {
	labels := []string{"1st choice", "2nd choice", "3rd choice", "4th choice", "5th choice", "later choice", "outside the list"}
	const later, outside = 5, 6
	var students [outside + 1]int64
	for _, count := range o.Obtained {
		if count.Choice == 0 {
			students[outside] += count.Students
		} else {
			students[min(count.Choice-1, later)] += count.Students
		}
	}
	var bars []LabelledCount
	for i, label := range labels {
		if i < 2 || students[i] > 0 {
			bars = append(bars, LabelledCount{label, students[i]})
		}
	}
	return bars
}

// ScoreBand counts the students who took part with a score from From up to, but not including, To.
type ScoreBand struct {
	From, To         Score
	Placed, Unplaced int64
}

// ListedStudent is a line of a list. Which fields are set depends on the list.
type ListedStudent struct {
	ID, Name   string
	Score      Score
	Rank       int32
	University string
	Choice     int32
	Status     string
}
