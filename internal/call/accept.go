package call

import "slices"

// accept keeps the student's seat, and stops them from moving.
func accept(s Situation) (Effect, error) {
	if s.Placement.Status == Pinned && !s.Decisions.Has(Pin, s.seat()) {
		return acceptUnpinned(s)
	}
	effect := recordAnswer(s, Accept, s.seat())
	switch pinned := effect.Decisions.effectivePin(); {
	case effect.Decisions.Has(Exclude, s.seat()):
		effect.Caveats = append(effect.Caveats, s.caveat(SeatIsExcluded, s.seat()))
	case pinned != None && pinned != s.seat():
		effect.Caveats = append(effect.Caveats, s.caveat(PinOverridesAcceptance, pinned))
	}
	return effect, nil
}

// acceptUnpinned is about a seat whose pin has been undone or replaced. In an online call the student still sees that
// seat, and a refusal would give the change away. So the acceptance is recorded, but suspended.
func acceptUnpinned(s Situation) (Effect, error) {
	if !s.IsOnline {
		return Effect{}, s.refuse(SeatWasUnpinned, Accept, s.seat())
	}
	effect := s.newEffect(s.seat())
	if !slices.ContainsFunc(s.Decisions,
		func(d Decision) bool { return d.Action == Accept && d.University == s.seat() }) {
		effect = recordAnswer(s, Accept, s.seat())
		effect.Decisions = effect.Decisions.suspend(s.seat(), s.NextRound)
	}
	effect.Caveats = append(effect.Caveats, s.caveat(AcceptanceWillLapse, s.seat()))
	return effect, nil
}
