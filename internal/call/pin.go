package call

import "slices"

// pin gives the student a seat by the office's decision, in the place of any other pin.
func pin(s Situation, university UniversityNo, reason string) (Effect, error) {
	if s.Decisions.IsStruck(university) {
		return Effect{}, s.refuse(UniversityIsStruck, Pin, university)
	}
	effect, standing := s.noEffect(university), s.Decisions.Standing()
	earlier := standing.Pinned
	replaces := earlier != None && earlier != university
	if replaces {
		effect.Decisions = withoutReplacedPin(s, earlier, university)
		effect.Log = append(effect.Log, s.logEntry(LogUnpin, earlier, reason))
		effect.Caveats = append(effect.Caveats, s.caveat(EndsEarlierPin, earlier))
	}
	if accepted := standing.Accepted; accepted != None && accepted != university && accepted != earlier {
		effect.Caveats = append(effect.Caveats, s.caveat(AcceptanceWillLapse, accepted))
	}
	if standing.Withdrawn {
		effect.Caveats = append(effect.Caveats, s.caveat(StudentHasWithdrawn, None))
	}

	given := Decision{Action: Pin, University: university, Reason: reason, Since: s.nextRound()}
	decisions, changed := effect.Decisions.withReason(given)
	effect.Decisions = decisions
	if changed || replaces {
		effect.Log = append(effect.Log, s.logEntry(LogAction(Pin), university, reason))
	}
	return effect, nil
}

// withoutReplacedPin makes way for a new pin. The last round's pin is only suspended, since undoing the new
// one must leave no trace. Any other simply goes.
func withoutReplacedPin(s Situation, earlier, newer UniversityNo) Decisions {
	if earlier == s.LastPin {
		return s.Decisions.withSuspension(earlier, true, s.nextRound())
	}
	return s.Decisions.without(Pin, earlier).withSuspension(newer, false, s.nextRound())
}

// unpin takes a pin back. If the last round gave the seat by that pin, an acceptance of it lapses.
// A pin that no round has seen leaves no trace.
func unpin(s Situation, university UniversityNo, reason string) (Effect, error) {
	if !s.Decisions.Has(Pin, university) {
		return Effect{}, s.refuse(NotPinnedThere, Pin, university)
	}
	effect := s.noEffect(university)
	effect.Decisions = s.Decisions.without(Pin, university)
	effect.Log = []LogEntry{s.logEntry(LogUnpin, university, reason)}

	if university == s.LastPin {
		if s.Decisions.Has(Accept, university) {
			effect.Decisions = effect.Decisions.without(Accept, university)
			effect.Log = append(effect.Log, s.logEntry(LogLapse, university, "the pin to that seat was undone"))
		}
		return effect, nil
	}
	effect.Decisions = effect.Decisions.withSuspension(s.LastPin, false, s.nextRound())
	if resumed, ok := effect.Decisions.Find(Pin, s.LastPin); ok {
		effect.Log = append(effect.Log, s.logEntry(LogAction(Pin), resumed.University, resumed.Reason))
		effect.Caveats = append(effect.Caveats, s.caveat(EarlierPinResumes, resumed.University))
	}
	return effect, nil
}

// withSuspension suspends or resumes the pin to a university, and the acceptance of that seat.
func (ds Decisions) withSuspension(university UniversityNo, suspended bool, nextRound int32) Decisions {
	changed := slices.Clone(ds)
	for i, d := range ds {
		if (d.Action == Pin || d.Action == Accept) && d.University == university && d.Suspended != suspended {
			changed[i].Suspended, changed[i].Since = suspended, nextRound
		}
	}
	return changed
}
