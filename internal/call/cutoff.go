package call

import "slices"

// Cutoff is a university's side of a round.
type Cutoff struct {
	Placed, Applicants, FirstChoices int32
	FirstScore, LastScore            Score       // of those placed, leaving out pins
	Waiting                          []StudentNo // in merit order
}

// Equal reports whether all the figures and the waiting lists are the same.
func (c Cutoff) Equal(other Cutoff) bool {
	return c.Placed == other.Placed && c.Applicants == other.Applicants && c.FirstChoices == other.FirstChoices &&
		c.FirstScore == other.FirstScore && c.LastScore == other.LastScore && slices.Equal(c.Waiting, other.Waiting)
}

// Cutoffs works out each university's side of the round, in a slice indexed by university.
func (r *Round) Cutoffs(meritOrder []StudentNo) []Cutoff {
	cutoffs := make([]Cutoff, len(r.Universities)+1)
	for i := range cutoffs {
		cutoffs[i].FirstScore, cutoffs[i].LastScore = NoScore, NoScore
	}
	for _, student := range meritOrder {
		placement := r.Placements[student]
		if placement.Status == Withdrawn {
			continue
		}
		seat := &cutoffs[placement.University]
		seat.Placed++
		if placement.Status != Pinned {
			seat.LastScore = r.Applications.Score(student)
			if seat.FirstScore == NoScore {
				seat.FirstScore = seat.LastScore
			}
		}

		struck := r.Standings[student].Struck
		waits := Competed(placement) // at every choice above their seat
		for i, university := range r.Applications.Choices(student) {
			waits = waits && university != placement.University
			if slices.Contains(struck, university) {
				continue
			}
			chosen := &cutoffs[university]
			chosen.Applicants++
			if i == 0 {
				chosen.FirstChoices++
			}
			if waits {
				chosen.Waiting = append(chosen.Waiting, student)
			}
		}
	}
	return cutoffs
}

// HoldsOverMerit counts the offers that stand although a better student is waiting for the seat.
func (r *Round) HoldsOverMerit(cutoffs []Cutoff) int {
	count := 0
	for _, placement := range r.Placements[1:] {
		waiting := cutoffs[placement.University].Waiting
		if placement.Status == Offered && len(waiting) > 0 && r.Placements[waiting[0]].Rank < placement.Rank {
			count++
		}
	}
	return count
}
