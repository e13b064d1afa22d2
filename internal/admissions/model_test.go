package admissions_test

import (
	"fmt"
	"slices"

	"erasmus/internal/call"
)

// model is a season as docs/rule.md words it, written as plainly as can be.
type model struct {
	universities call.Universities
	hosts        []host
	rules        modelRules
	students     []*student
	ties         call.Ties
	rounds       []views
}

type student struct {
	id              string
	score, tiebreak call.Score
	a, b            int
	choices         []call.UniversityNo

	answer             call.Action
	answerAbout, pin   call.UniversityNo
	declined, excluded []call.UniversityNo

	replacedPin call.UniversityNo // the last round's, while a newer pin has its place
	lapses      int

	lastPin call.UniversityNo
	seat    call.UniversityNo // in the last round
	status  string
}

// views is what the report views should say about a round, a line a row.
type views struct{ placements, cutoffs, waiting, scores []string }

func (s *student) struck(u call.UniversityNo) bool {
	return slices.Contains(s.declined, u) || slices.Contains(s.excluded, u) ||
		s.answer == call.Decline && s.answerAbout == u
}

func (s *student) open() []call.UniversityNo {
	return slices.DeleteFunc(slices.Clone(s.choices), s.struck)
}

// decide reports whether the entry is allowed, and if so applies it.
func (s *student) decide(action call.Action, u call.UniversityNo, undo bool) bool {
	switch {
	case action == call.Wait || action == call.Withdraw:
		s.answer, s.answerAbout = action, call.None
	case action.IsAnswer():
		if s.seat == call.None || action == call.Accept && s.status == "pinned" && s.pin != s.seat {
			return false
		}
		s.answer, s.answerAbout = action, s.seat
	case action == call.Pin:
		if undo && s.pin != u || !undo && s.struck(u) {
			return false
		}
		s.changePin(u, undo)
	case !undo:
		s.excluded = append(s.excluded, u)
	case !s.struck(u):
		return false
	default:
		lifted := func(v call.UniversityNo) bool { return v == u }
		s.declined, s.excluded = slices.DeleteFunc(s.declined, lifted), slices.DeleteFunc(s.excluded, lifted)
		if s.answer == call.Decline && s.answerAbout == u {
			s.answer = ""
		}
	}
	return true
}

func (s *student) changePin(u call.UniversityNo, undo bool) {
	switch {
	case undo && u == s.lastPin:
		s.pin = call.None
		if s.answer == call.Accept && s.answerAbout == u {
			s.answer, s.lapses = "", s.lapses+1
		}
	case undo:
		s.pin, s.replacedPin = s.replacedPin, call.None
	case u == s.lastPin:
		s.pin, s.replacedPin = u, call.None
	case s.pin == s.lastPin:
		s.pin, s.replacedPin = u, s.lastPin
	default:
		s.pin = u
	}
}

// claim is a student's part in deferred acceptance.
type claim struct {
	*student
	status string
	lists  []call.UniversityNo // not yet refused
	kept   call.UniversityNo   // pinned, accepted or held
}

func (s *student) claim(holds bool) *claim {
	switch {
	case s.answer == call.Withdraw:
		return &claim{student: s, status: "withdrawn"}
	case s.pin != call.None && !s.struck(s.pin):
		return &claim{s, "pinned", []call.UniversityNo{s.pin}, s.pin}
	case s.answer == call.Accept && !s.struck(s.answerAbout) && s.answerAbout != s.replacedPin:
		return &claim{s, "accepted", []call.UniversityNo{s.answerAbout}, s.answerAbout}
	case holds && s.status != "pinned" && slices.Contains(s.open(), s.seat):
		return &claim{s, "offered", s.open(), s.seat}
	}
	return &claim{s, "offered", s.open(), call.None}
}

// claims lists them in import order. An ineligible choice counts only if it is kept.
func (m *model) claims(fresh bool, released *student) []*claim {
	var claims []*claim
	for _, s := range m.students {
		c := s.claim(!fresh && s != released)
		c.lists = slices.DeleteFunc(c.lists, func(u call.UniversityNo) bool {
			return u != c.kept && !m.isEligible(s, u)
		})
		claims = append(claims, c)
	}
	return claims
}

func (m *model) allows(claims []*claim) bool {
	left := m.universities.Seats()
	for _, c := range claims {
		left[c.kept]--
		if c.kept != call.None && left[c.kept] < 0 ||
			c.status == "offered" && len(c.lists) > 0 && m.hasProblem(c.student) {
			return false
		}
	}
	return true
}

// allocate reports whether the round is allowed, and if so runs it.
func (m *model) allocate(fresh bool, released *student) bool {
	claims := m.claims(fresh, released)
	if !m.allows(claims) {
		return false
	}
	for refused := true; refused; {
		refused = false
		for i, university := range m.universities {
			u, left := call.UniversityNo(i+1), university.Seats
			order := m.byMerit(u)
			for _, keepers := range []bool{true, false} {
				for _, s := range order {
					c := claims[slices.Index(m.students, s)]
					if len(c.lists) > 0 && c.lists[0] == u && (c.kept == u) == keepers {
						if left--; left < 0 {
							refused, c.lists = true, c.lists[1:]
						}
					}
				}
			}
		}
	}

	for _, c := range claims {
		s := c.student
		s.seat, s.status = call.None, c.status
		if len(c.lists) > 0 {
			s.seat = c.lists[0]
		} else if s.status == "offered" {
			s.status = "unplaced"
		}
		if s.answer == call.Decline {
			s.declined, s.answer = append(s.declined, s.answerAbout), ""
		} else if s.answer == call.Accept && (s.answerAbout != s.seat || s.answerAbout == s.replacedPin) {
			s.answer, s.lapses = "", s.lapses+1
		}
		s.lastPin, s.replacedPin = s.pin, call.None
	}
	return true
}

func (m *model) views() (v views) {
	for _, s := range m.students {
		v.scores = append(v.scores, m.scoreRows(s)...)
	}
	for rank, s := range m.byMerit(call.None) {
		score := m.scoreAtSeat(s)
		if score == call.NoScore {
			score = m.score(s, call.None)
		}
		v.placements = append(v.placements,
			fmt.Sprint(s.id, " ", score, " ", rank+1, " ", m.universities.At(s.seat).Code, " ",
				slices.Index(s.choices, s.seat)+1, " ", s.status))
	}
	for i, university := range m.universities {
		u := call.UniversityNo(i + 1)
		var placed, applicants, firstChoices, waiting int
		first, last := call.NoScore, call.NoScore
		for _, s := range m.byMerit(u) {
			if s.seat == u {
				placed++
			}
			if score := m.scoreAtSeat(s); s.seat == u && s.status != "pinned" && score != call.NoScore {
				if last = score; first == call.NoScore {
					first = score
				}
			}
			at := slices.Index(s.choices, u)
			if at < 0 || s.struck(u) || !m.isEligible(s, u) || s.status == "withdrawn" {
				continue
			}
			applicants++
			if at == 0 {
				firstChoices++
			}
			if s.status == "unplaced" || s.status == "offered" && at < slices.Index(s.choices, s.seat) {
				waiting++
				v.waiting = append(v.waiting, fmt.Sprintf("%s %d %s %s", university.Code, waiting, s.id, m.score(s, u)))
			}
		}
		v.cutoffs = append(v.cutoffs, fmt.Sprintf("%s %d %d %d %s %s %d %d %d",
			university.Code, university.Seats, placed, int(university.Seats)-placed, first, last, applicants,
			firstChoices, waiting))
	}
	return v
}
