package call

// accept keeps the student's seat, and stops them from moving.
func accept(s Situation) (Effect, error) {
	if s.Placement.Status == Pinned && !s.Decisions.Has(Pin, s.seat()) {
		return Effect{}, s.refuse(SeatWasUnpinned, Accept, s.seat())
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
