package admissions_test

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/rules"
)

// modelRules is a choice of rules, which the model works out in plain Go. The zero value has none.
// Students have the columns A and B, and universities W and Least.
type modelRules struct {
	given                                   bool
	generalPoints, hostPoints, requirement  bool
	generalTiebreak, hostTiebreak, lowFirst bool
	maxChoices                              int
}

// host is a university's own columns.
type host struct{ weight, least int }

// blank is a mark that has not arrived.
const blank = -1

func randomRules(random *rand.Rand) modelRules {
	odds := func(n int) bool { return random.IntN(n) == 0 }
	return modelRules{
		given: true, generalPoints: !odds(3), hostPoints: !odds(4), requirement: odds(2),
		generalTiebreak: odds(3), hostTiebreak: odds(3), lowFirst: odds(5), maxChoices: max(0, random.IntN(8)-4),
	}
}

func (r modelRules) parse() *rules.Rules {
	if !r.given {
		return nil
	}
	when := func(wanted bool, text string) string {
		if wanted {
			return text
		}
		return ""
	}
	tiebreaks := when(r.hostTiebreak, "'[B] * (university[W] - 1) / 3', ") + when(r.generalTiebreak, "'-[A]'")
	parsed, err := rules.Parse("rules", when(r.lowFirst, "lower_is_better = true\n")+
		when(r.maxChoices > 0, fmt.Sprintln("max_choices =", r.maxChoices))+
		when(tiebreaks != "", "tiebreaks = ["+tiebreaks+"]\n")+
		when(r.generalPoints, "[[points]]\nname = 'Marks'\nformula = '[A] / 2'\n")+
		when(r.hostPoints, "[[points]]\nname = 'Fit'\nformula = '2 + (university[W] - 1) * [B]'\n")+
		when(r.requirement, "[[require]]\nformula = '[B] >= university[Least]'\n"))
	if err != nil {
		panic(err)
	}
	return parsed
}

// score is the student's at a university, or the general one at None.
func (m *model) score(s *student, u call.UniversityNo) call.Score {
	if !m.rules.generalPoints && !m.rules.hostPoints {
		return s.score
	}
	var score call.Score
	if m.rules.generalPoints && s.a == blank {
		return call.NoScore
	} else if m.rules.generalPoints {
		score = call.Score(s.a) * call.Point / 2
	}
	if m.rules.hostPoints && u != call.None {
		score += call.Score(2+(m.hosts[u-1].weight-1)*s.b) * call.Point
	}
	return score
}

// merit is what orders students before the tie rule, with the highest first.
func (m *model) merit(s *student, u call.UniversityNo) []int {
	score, byImport := int(m.score(s, u)), -slices.Index(m.students, s)
	if score == int(call.NoScore) {
		return []int{0, byImport}
	} else if m.rules.lowFirst {
		score = -score
	}
	merit := []int{1, score}
	if m.rules.hostTiebreak && u != call.None {
		merit = append(merit, s.b*(m.hosts[u-1].weight-1))
	}
	switch {
	case m.rules.generalTiebreak && s.a == blank:
		return append(merit, -1000+byImport)
	case m.rules.generalTiebreak:
		return append(merit, -s.a)
	case m.rules.hostTiebreak:
		return merit
	}
	return append(merit, int(s.tiebreak))
}

// byMerit is a university's order of all the students, or the general one at None.
func (m *model) byMerit(u call.UniversityNo) []*student {
	merits, tickets := map[*student][]int{}, map[*student]string{}
	for _, s := range m.students {
		if merits[s] = m.merit(s, u); m.ties.Rule == call.ByLottery {
			tickets[s] = fmt.Sprintf("%x", sha256.Sum256([]byte(m.ties.Seed+":"+s.id)))
		}
	}
	return slices.SortedStableFunc(slices.Values(m.students), func(a, b *student) int {
		return cmp.Or(slices.Compare(merits[b], merits[a]), cmp.Compare(tickets[a], tickets[b]))
	})
}

// isEligible is about one of the student's choices.
func (m *model) isEligible(s *student, u call.UniversityNo) bool {
	isPastTheLimit := m.rules.maxChoices > 0 && slices.Index(s.choices, u) >= m.rules.maxChoices
	return !isPastTheLimit && (!m.rules.requirement || s.b >= m.hosts[u-1].least)
}

func (m *model) hasProblem(s *student) bool {
	return s.a == blank && (m.rules.generalPoints || m.rules.generalTiebreak)
}

// scoreAtSeat is NoScore if the student has none there.
func (m *model) scoreAtSeat(s *student) call.Score {
	if slices.Contains(s.choices, s.seat) {
		return m.score(s, s.seat)
	} else if m.rules.hostPoints {
		return call.NoScore
	}
	return m.score(s, call.None)
}

// scoreRows is what report.scores should say about a student.
func (m *model) scoreRows(s *student) []string {
	var rows []string
	for i, u := range s.choices {
		eligible, fit := map[bool]string{true: "yes", false: "no"}[m.isEligible(s, u)], ""
		if m.rules.hostPoints {
			fit = fmt.Sprint(2 + (m.hosts[u-1].weight-1)*s.b)
		}
		code := m.universities.At(u).Code
		rows = append(rows, fmt.Sprintf("%s %d %s %s %s %s", s.id, i+1, code, m.score(s, u), eligible, fit))
	}
	return rows
}
