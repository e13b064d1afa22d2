// Package audit checks a round against the rule, stated as numbered properties.
// It shares no logic with the engine, so a mistake would have to be made twice,
// and it takes time in proportion to the number of choices.
package audit

import (
	"slices"
	"sync"

	"erasmus/internal/domain"
)

// round adds the audit's own reading of the rule to the data.
type round domain.Round

// Finding is the verdict on one property.
type Finding struct {
	Number     int
	Property   string
	Checked    bool // false if the result is too broken to ask
	Violations int
	Examples   []Violation // the first few
}

// Violation is one breach of a property. Its Text follows the words "student ID".
type Violation struct {
	Student domain.StudentNo
	Text    string
	Other   domain.StudentNo // if not None, named after Text
}

// Holds reports whether the property was checked and found true.
func (f Finding) Holds() bool { return f.Checked && f.Violations == 0 }

// Add records a violation.
func (f *Finding) Add(v Violation) {
	const maxExamples = 10
	if f.Violations++; f.Violations <= maxExamples {
		f.Examples = append(f.Examples, v)
	}
}

var properties = []struct {
	text  string
	check func(*round, *Finding)
}{
	{"every student has exactly one result", oneResultEach},
	{"ranks follow merit and the tie rule", ranksFollowMerit},
	{"no quota is exceeded", quotasRespected},
	{"offers are for chosen universities only", onlyChosenUniversities},
	{"no wanted seat is empty", noWantedSeatEmpty},
	{"nobody is passed over for a weaker student, except for a hold, an acceptance or a pin", nobodyPassedOver},
	{"no holder is worse off", noHolderWorseOff},
	{"pins, acceptances, strikes and withdrawals are honoured", decisionsHonoured},
}

// Check returns a finding for each property, in order.
func Check(result *domain.Round) []Finding {
	findings := make([]Finding, len(properties))
	var running sync.WaitGroup
	for i, property := range properties {
		findings[i] = Finding{Number: i + 1, Property: property.text, Checked: i == 0 || findings[0].Holds()}
		if check := func() { property.check((*round)(result), &findings[i]) }; i == 0 {
			check() // the others index by what this one has found in range
		} else if findings[i].Checked {
			running.Go(check)
		}
	}
	running.Wait()
	return findings
}

// students visits every student's placement in import order.
func (r *round) students(yield func(domain.StudentNo, domain.Placement) bool) {
	for student := 1; student < len(r.Placements); student++ {
		if !yield(domain.StudentNo(student), r.Placements[student]) {
			return
		}
	}
}

func (r *round) struck(student domain.StudentNo, university domain.UniversityNo) bool {
	return len(r.Standings) > 0 && slices.Contains(r.Standings[student].Struck, university)
}

func competes(p domain.Placement) bool {
	return p.Status == domain.Offered || p.Status == domain.Unplaced
}

// preferred lists the choices that a competing student ranks above their result, struck or not.
func (r *round) preferred(student domain.StudentNo, p domain.Placement) []domain.UniversityNo {
	if !competes(p) {
		return nil
	}
	choices := r.Applications.Choices(student)
	if p.Choice > 0 {
		return choices[:min(int(p.Choice)-1, len(choices))]
	}
	return choices
}

// earlierOffer is the seat that the last round gave, if this round must respect it.
func (r *round) earlierOffer(student domain.StudentNo) domain.UniversityNo {
	if int(student) < len(r.Previous) && !r.Fresh && !r.Released[student] {
		if last := r.Previous[student]; last.Status == domain.Offered || last.Status == domain.Accepted {
			return last.University
		}
	}
	return domain.None
}

func (r *round) name(university domain.UniversityNo) string {
	if university == domain.None {
		return "no university"
	}
	return r.Universities.At(university).String()
}
