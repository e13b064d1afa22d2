package call

import "slices"

// TakenBack is a publication that is being taken back, as one student's decisions see it.
type TakenBack struct {
	Round     int32
	Before    Decisions      // that the round was made from
	Placement Placement      // in the round that students see from now on
	Choices   []UniversityNo // as they stand
	NextRound int32
}

// Void ends the answers about a round that is taken back, but for a withdrawal. The answer that the student had given
// before that round counts again, so that a seat which they had accepted stays accepted.
func (ds Decisions) Void(t TakenBack) (remaining Decisions, void []Decision) {
	var earlier Decision
	for _, d := range t.Before {
		if d.Action == Accept || d.Action == Wait {
			earlier = d
		}
	}
	for _, d := range ds {
		repeatsEarlier := d.Action == earlier.Action && d.University == earlier.University && !earlier.Suspended
		if d.Action.IsAnswer() && d.Action != Withdraw && d.Since > t.Round && !repeatsEarlier {
			void = append(void, d)
		} else {
			remaining = append(remaining, d)
		}
	}
	remaining = remaining.withReplacedPin(t)
	hasAnswer := slices.ContainsFunc(remaining,
		func(d Decision) bool { return d.Action.IsAnswer() && d.Action != Decline })
	if !hasAnswer && (earlier.Action == Wait || earlier.Action == Accept && t.isStillOffered(earlier.University)) {
		earlier.Since = t.NextRound
		earlier.Suspended = earlier.Action == Accept && t.Placement.Status == Pinned &&
			!remaining.Has(Pin, earlier.University)
		remaining = remaining.with(earlier)
	}
	return remaining, void
}

// isStillOffered is false for a seat that the student has dropped from their choices since.
func (t TakenBack) isStillOffered(university UniversityNo) bool {
	return university == t.Placement.University &&
		(t.Placement.Status == Pinned || t.Placement.Choice == 0 || slices.Contains(t.Choices, university))
}

// withReplacedPin brings back, suspended, a pin that the publication ended because a newer one had replaced it.
func (ds Decisions) withReplacedPin(t TakenBack) Decisions {
	isSuspendedPin := func(d Decision) bool { return d.Action == Pin && d.Suspended }
	at, newer := slices.IndexFunc(t.Before, isSuspendedPin), ds.Standing().Pinned
	if at < 0 || newer == None || newer == t.Before[at].University || slices.ContainsFunc(ds, isSuspendedPin) {
		return ds
	}
	replaced := t.Before[at]
	replaced.Since = t.NextRound
	return ds.with(replaced)
}
