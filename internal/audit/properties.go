package audit

import (
	"bytes"
	"crypto/sha256"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/english"
)

func oneResultEach(r *round, f *Finding) {
	count := r.Applications.Len()
	for student := max(1, len(r.Placements)); student <= count; student++ {
		f.addf(call.StudentNo(student), "has no result")
	}
	for student, p := range r.students {
		seated := p.Status == call.Offered || p.Status == call.Accepted || p.Status == call.Pinned
		switch {
		case int(student) > count:
			f.addf(student, "has a result but no application")
		case !seated && p.Status != call.Unplaced && p.Status != call.Withdrawn:
			f.addf(student, "has no result")
		case p.University < 0 || int(p.University) > len(r.Universities):
			f.addf(student, "is at a university that the call does not have")
		case seated != (p.University != call.None):
			f.addf(student, "is %s, at %s", p.Status, r.name(p.University))
		}
	}
}

func ranksFollowMerit(r *round, f *Finding) {
	byRank := make([]call.StudentNo, len(r.Placements))
	for student, p := range r.students {
		if p.Rank < 1 || int(p.Rank) >= len(byRank) || byRank[p.Rank] != call.None {
			f.addf(student, "has rank %d, which is taken or out of range", p.Rank)
			continue
		}
		byRank[p.Rank] = student
	}
	for rank := 2; rank < len(byRank); rank++ {
		above, below := byRank[rank-1], byRank[rank]
		if above != call.None && below != call.None && !r.outranks(above, below) {
			f.Add(Violation{Student: above, Text: "is ranked, without more merit, above", Other: below})
		}
	}
}

func (r *round) outranks(a, b call.StudentNo) bool {
	applications := r.Applications
	if x, y := applications.Score(a), applications.Score(b); x != y {
		if r.Scoring == call.ByRank {
			return x < y
		}
		return x > y
	}
	if x, y := applications.Tiebreak(a), applications.Tiebreak(b); x != y {
		return x > y
	}
	if r.Ties.Rule == call.ByLottery {
		x := sha256.Sum256([]byte(r.Ties.Seed + ":" + applications.ID(a)))
		y := sha256.Sum256([]byte(r.Ties.Seed + ":" + applications.ID(b)))
		return bytes.Compare(x[:], y[:]) < 0
	}
	return r.Ties.Rule == call.ByOrder && a < b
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
		if p.University != call.None && vacant[p.University] < 0 {
			u := r.Universities.At(p.University)
			f.addf(student, "is one of %d at %s, which has %s",
				u.Seats-vacant[p.University], u, english.Count(u.Seats, "seat"))
		}
	}
}

func onlyChosenUniversities(r *round, f *Finding) {
	for student, p := range r.students {
		choice := slices.Index(r.Applications.Choices(student), p.University) + 1
		if p.Status == call.Offered && choice == 0 {
			f.addf(student, "did not choose %s", r.name(p.University))
		} else if int(p.Choice) != choice {
			f.addf(student, "is recorded with choice %d instead of %d", p.Choice, choice)
		}
	}
}

func noWantedSeatEmpty(r *round, f *Finding) {
	vacant := r.vacancies()
	for student, p := range r.students {
		for _, university := range r.preferred(student, p) {
			if vacant[university] > 0 && !r.struck(student, university) {
				f.addf(student, "wants an empty seat at %s", r.name(university))
			}
		}
	}
}

func nobodyPassedOver(r *round, f *Finding) {
	type newcomer struct {
		rank    int32
		student call.StudentNo
	}
	weakest := make([]newcomer, len(r.Universities)+1)
	for student, p := range r.students {
		isNewcomer := p.Status == call.Offered && r.earlierOffer(student) != p.University
		if isNewcomer && p.Rank > weakest[p.University].rank {
			weakest[p.University] = newcomer{p.Rank, student}
		}
	}
	for student, p := range r.students {
		for _, university := range r.preferred(student, p) {
			if last := weakest[university]; last.rank > p.Rank && !r.struck(student, university) {
				text := "is passed over at " + r.name(university) + " for"
				f.Add(Violation{Student: student, Text: text, Other: last.student})
			}
		}
	}
}

func noHolderWorseOff(r *round, f *Finding) {
	for student := range call.StudentNo(len(r.Previous)) {
		held, p := r.earlierOffer(student), r.Placements.Of(student)
		if slices.Contains(r.preferred(student, p), held) && !r.struck(student, held) {
			f.addf(student, "lost the seat held at %s", r.name(held))
		}
	}
}

func decisionsHonoured(r *round, f *Finding) {
	for student, p := range r.students {
		standing := r.Standings[student]
		stands := func(u call.UniversityNo) bool { return u != call.None && !r.struck(student, u) }
		var honoured bool
		var due string
		switch {
		case standing.Withdrawn:
			honoured, due = p.Status == call.Withdrawn, "has withdrawn"
		case stands(standing.Pinned):
			honoured, due = p.Status == call.Pinned && p.University == standing.Pinned, "has a pin"
		case stands(standing.Accepted):
			honoured, due = p.Status == call.Accepted && p.University == standing.Accepted, "has accepted a seat"
		case r.struck(student, p.University):
			honoured, due = false, "declined or was excluded"
		default:
			honoured, due = competes(p), "should compete"
		}
		if !honoured {
			f.addf(student, "%s, but is %s, at %s", due, p.Status, r.name(p.University))
		}
	}
}
