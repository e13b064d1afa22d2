package audit

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"

	"erasmus/internal/domain"
	"erasmus/internal/english"
)

func oneResultEach(r *round, f *Finding) {
	count := r.Applications.Len()
	for student := max(1, len(r.Placements)); student <= count; student++ {
		f.Add(Violation{Student: domain.StudentNo(student), Text: "has no result"})
	}
	for student, p := range r.students {
		seated := p.Status == domain.Offered || p.Status == domain.Accepted || p.Status == domain.Pinned
		switch {
		case int(student) > count:
			f.Add(Violation{Student: student, Text: "has a result but no application"})
		case !seated && p.Status != domain.Unplaced && p.Status != domain.Withdrawn:
			f.Add(Violation{Student: student, Text: "has no result"})
		case p.University < 0 || int(p.University) > len(r.Universities):
			f.Add(Violation{Student: student, Text: "is at a university that the call does not have"})
		case seated != (p.University != domain.None):
			f.Add(Violation{Student: student, Text: fmt.Sprintf("is %s, at %s", p.Status, r.name(p.University))})
		}
	}
}

func ranksFollowMerit(r *round, f *Finding) {
	byRank := make([]domain.StudentNo, len(r.Placements))
	for student, p := range r.students {
		if p.Rank < 1 || int(p.Rank) >= len(byRank) || byRank[p.Rank] != domain.None {
			f.Add(Violation{Student: student, Text: fmt.Sprintf("has rank %d, which is taken or out of range", p.Rank)})
			continue
		}
		byRank[p.Rank] = student
	}
	for rank := 2; rank < len(byRank); rank++ {
		above, below := byRank[rank-1], byRank[rank]
		if above != domain.None && below != domain.None && !r.outranks(above, below) {
			f.Add(Violation{Student: above, Text: "is ranked, without more merit, above", Other: below})
		}
	}
}

func (r *round) outranks(a, b domain.StudentNo) bool {
	applications := r.Applications
	if x, y := applications.Score(a), applications.Score(b); x != y {
		return x > y
	}
	if x, y := applications.Tiebreak(a), applications.Tiebreak(b); x != y {
		return x > y
	}
	if r.Ties.Rule == domain.ByLottery {
		x := sha256.Sum256([]byte(r.Ties.Seed + ":" + applications.ID(a)))
		y := sha256.Sum256([]byte(r.Ties.Seed + ":" + applications.ID(b)))
		return bytes.Compare(x[:], y[:]) < 0
	}
	return r.Ties.Rule == domain.ByOrder && a < b
}

// vacancies is each university's seats less its students.
func (r *round) vacancies() []int32 {
	vacant := r.Universities.Seats()
	for _, p := range r.students {
		vacant[p.University]--
	}
	return vacant
}

func quotasRespected(r *round, f *Finding) {
	vacant := r.vacancies()
	for student, p := range r.students {
		if p.University != domain.None && vacant[p.University] < 0 {
			u := r.Universities.At(p.University)
			f.Add(Violation{Student: student, Text: fmt.Sprintf("is one of %d at %s, which has %s",
				u.Seats-vacant[p.University], u, english.Count(u.Seats, "seat"))})
		}
	}
}

func onlyChosenUniversities(r *round, f *Finding) {
	for student, p := range r.students {
		choice := 0
		if p.University != domain.None {
			choice = slices.Index(r.Applications.Choices(student), p.University) + 1
		}
		if p.Status == domain.Offered && choice == 0 {
			f.Add(Violation{Student: student, Text: "did not choose " + r.name(p.University)})
		} else if int(p.Choice) != choice {
			f.Add(Violation{Student: student, Text: fmt.Sprintf("is recorded with choice %d instead of %d", p.Choice, choice)})
		}
	}
}

func noWantedSeatEmpty(r *round, f *Finding) {
	vacant := r.vacancies()
	for student, p := range r.students {
		for _, university := range r.preferred(student, p) {
			if vacant[university] > 0 && !r.struck(student, university) {
				f.Add(Violation{Student: student, Text: "wants an empty seat at " + r.name(university)})
			}
		}
	}
}

func nobodyPassedOver(r *round, f *Finding) {
	type newcomer struct {
		rank    int32
		student domain.StudentNo
	}
	weakest := make([]newcomer, len(r.Universities)+1)
	for student, p := range r.students {
		if p.Status == domain.Offered && r.earlierOffer(student) != p.University && p.Rank > weakest[p.University].rank {
			weakest[p.University] = newcomer{p.Rank, student}
		}
	}
	for student, p := range r.students {
		for _, university := range r.preferred(student, p) {
			if last := weakest[university]; last.rank > p.Rank && !r.struck(student, university) {
				f.Add(Violation{Student: student, Text: "is passed over at " + r.name(university) + " for", Other: last.student})
			}
		}
	}
}

func noHolderWorseOff(r *round, f *Finding) {
	for student, p := range r.students {
		held := r.earlierOffer(student)
		if held != domain.None && slices.Contains(r.preferred(student, p), held) && !r.struck(student, held) {
			f.Add(Violation{Student: student, Text: "lost the seat held at " + r.name(held)})
		}
	}
}

func decisionsHonoured(r *round, f *Finding) {
	for student, p := range r.students {
		standing := r.Standings[student]
		stands := func(u domain.UniversityNo) bool { return u != domain.None && !r.struck(student, u) }
		var honoured bool
		var due string
		switch {
		case standing.Withdrawn:
			honoured, due = p.Status == domain.Withdrawn, "has withdrawn"
		case stands(standing.Pinned):
			honoured, due = p.Status == domain.Pinned && p.University == standing.Pinned, "has a pin"
		case stands(standing.Accepted):
			honoured, due = p.Status == domain.Accepted && p.University == standing.Accepted, "has accepted a seat"
		case r.struck(student, p.University):
			honoured, due = false, "declined or was excluded"
		default:
			honoured, due = competes(p), "should compete"
		}
		if !honoured {
			f.Add(Violation{Student: student, Text: fmt.Sprintf("%s, but is %s, at %s", due, p.Status, r.name(p.University))})
		}
	}
}
