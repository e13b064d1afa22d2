package call

import "slices"

// wait keeps the student competing: they hold their seat, and move up if a better choice frees.
func wait(s Situation) Effect {
	about := UniversityNo(None)
	if s.IsOnline { // where silence about a later seat can cost it
		about = s.seat()
	}
	effect := recordAnswer(s, Wait, about)
	isUnchosen := s.seat() != None && !slices.Contains(s.Choices, s.seat())
	switch pinned := effect.Decisions.effectivePin(); {
	case effect.Decisions.Has(Exclude, s.seat()):
		effect.Caveats = append(effect.Caveats, s.caveat(SeatIsExcluded, s.seat()))
	case pinned != None:
		effect.Caveats = append(effect.Caveats, s.caveat(CannotMoveWhilePinned, pinned))
	case isUnchosen && s.Placement.Status == Pinned:
		effect.Caveats = append(effect.Caveats, s.caveat(SeatIsUnpinned, s.seat()))
	case isUnchosen:
		effect.Caveats = append(effect.Caveats, s.caveat(SeatIsNotChosen, s.seat()))
	}
	return effect
}
