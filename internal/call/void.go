package call

import "slices"

// TakenBack is a publication that is being taken back, as one student's decisions see it.
type TakenBack struct {
	Round     int32
	Before    Decisions // that the round was made from
	Placement Placement // in the round that students see from now on
	NextRound int32
}

// Void ends the answers about a round that is taken back, but for a withdrawal. The answer that the student had given
// before that round counts again, so that a seat which they had accepted stays accepted.
func (ds Decisions) Void(t TakenBack) (remaining Decisions, void []Decision) {
	earlier, hadAnswered := t.Before.first(func(d Decision) bool { return d.Action == Accept || d.Action == Wait })
	for _, d := range ds {
		repeatsEarlier := hadAnswered && d.Action == earlier.Action && d.University == earlier.University
		if d.Action.IsAnswer() && d.Action != Withdraw && d.Since > t.Round && !repeatsEarlier {
			void = append(void, d)
		} else {
			remaining = append(remaining, d)
		}
	}
	hasAnswer := slices.ContainsFunc(remaining, func(d Decision) bool {
		return d.Action.IsAnswer() && d.Action != Decline
	})
	lostItsPin := earlier.Action == Accept && t.Placement.Status == Pinned && !remaining.Has(Pin, earlier.University)
	if hadAnswered && !hasAnswer && !lostItsPin {
		earlier.Since = t.NextRound
		remaining = remaining.with(earlier)
	}
	return remaining, void
}
