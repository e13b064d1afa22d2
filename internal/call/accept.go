package call

// accept keeps the student's seat, and stops them from moving.
func accept(s Situation) (Effect, error) {
	if s.Placement.Status == Pinned && !s.Decisions.Has(Pin, s.seat()) {
		return Effect{}, s.refuse(SeatWasUnpinned, Accept, s.seat())
	}
	effect := recordAnswer(s, Accept, s.seat())
	switch pinned := s.Decisions.effectivePin(); {
	case s.Decisions.Has(Exclude, s.seat()):
		effect.Caveats = append(effect.Caveats, s.caveat(SeatIsExcluded, s.seat()))
	case pinned != None && pinned != s.seat():
		effect.Caveats = append(effect.Caveats, s.caveat(PinOverridesAcceptance, pinned))
	}
	return effect, nil
}

// AfterRound ends the decisions that a round has overtaken: an acceptance of a seat that the round did not give,
// and whatever was suspended. It returns the university of an acceptance that lapses so, or None.
func (ds Decisions) AfterRound(placement Placement) (remaining Decisions, lapsed UniversityNo) {
	for _, d := range ds {
		switch {
		case d.Action == Accept && (d.Suspended || d.University != placement.University):
			lapsed = d.University
		case !d.Suspended:
			remaining = append(remaining, d)
		}
	}
	return remaining, lapsed
}
