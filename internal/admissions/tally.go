package admissions

import (
	"slices"

	"erasmus/internal/domain"
)

// Summary is a round in numbers.
type Summary struct {
	Placed, Unplaced, Withdrawn int32
	Vacant                      int64

	// Since the round before:
	MovedUp, NewlyPlaced int32
	SetBack              int32 // to a lower choice or none, from a seat that is not struck
}

func summarise(round *domain.Round) Summary {
	var s Summary
	for i, now := range round.Placements[1:] {
		student := domain.StudentNo(i + 1)
		before := seatIn(round.Previous, student)
		switch now.Status {
		case domain.Withdrawn:
			s.Withdrawn++
		case domain.Unplaced:
			s.Unplaced++
		default:
			s.Placed++
		}
		switch {
		case now.University == before:
		case before == domain.None:
			s.NewlyPlaced++
		case movedUp(round.Applications.Choices(student), before, now):
			s.MovedUp++
		case competes(now) && !slices.Contains(round.Standings[student].Struck, before):
			s.SetBack++
		}
	}
	for _, university := range round.Universities {
		s.Vacant += int64(university.Seats)
	}
	s.Vacant -= int64(s.Placed)
	return s
}

func competes(p domain.Placement) bool {
	return p.Status == domain.Offered || p.Status == domain.Unplaced
}

func movedUp(choices []domain.UniversityNo, before domain.UniversityNo, now domain.Placement) bool {
	return now.Choice > 0 && slices.Contains(choices[min(int(now.Choice), len(choices)):], before)
}

// seatIn is a student's seat in a round that they may have applied too late for.
func seatIn(placements []domain.Placement, student domain.StudentNo) domain.UniversityNo {
	if int(student) >= len(placements) {
		return domain.None
	}
	return placements[student].University
}

// cutoff is a university's side of a round.
type cutoff struct {
	placed, applicants, firstChoices int32
	firstScore, lastScore            domain.Score
	waiting                          []domain.StudentNo
}

// tallyCutoffs returns a cutoff for each university, in a slice indexed by their numbers.
func tallyCutoffs(round *domain.Round, order []domain.StudentNo) []cutoff {
	cutoffs := make([]cutoff, len(round.Universities)+1)
	for i := range cutoffs {
		cutoffs[i].firstScore, cutoffs[i].lastScore = domain.NoScore, domain.NoScore
	}
	for _, student := range order {
		placement := round.Placements[student]
		if placement.Status == domain.Withdrawn {
			continue
		}
		seat := &cutoffs[placement.University]
		seat.placed++
		if placement.Status != domain.Pinned {
			seat.lastScore = round.Applications.Score(student)
			seat.firstScore = max(seat.firstScore, seat.lastScore)
		}

		struck := round.Standings[student].Struck
		waits := competes(placement)
		for i, university := range round.Applications.Choices(student) {
			waits = waits && university != placement.University
			if slices.Contains(struck, university) {
				continue
			}
			chosen := &cutoffs[university]
			chosen.applicants++
			if i == 0 {
				chosen.firstChoices++
			}
			if waits {
				chosen.waiting = append(chosen.waiting, student)
			}
		}
	}
	return cutoffs
}

// holdsOverMerit counts the offers that stand although a better student is waiting for the seat.
func holdsOverMerit(round *domain.Round, cutoffs []cutoff) int {
	count := 0
	for _, placement := range round.Placements[1:] {
		if waiting := cutoffs[placement.University].waiting; placement.Status == domain.Offered &&
			len(waiting) > 0 && round.Placements[waiting[0]].Rank < placement.Rank {
			count++
		}
	}
	return count
}
