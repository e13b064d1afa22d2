package call

import "slices"

// pin gives the student a seat by the office's decision, in the place of any other pin.
func pin(s Situation, university UniversityNo, reason string) (Effect, error) {
	if s.Decisions.IsStruck(university) {
		return Effect{}, s.refuse(UniversityIsStruck, Pin, university)
	}
	effect, standing := s.newEffect(university), s.Decisions.Standing()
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

	given := Decision{Action: Pin, University: university, Reason: reason, Since: s.NextRound}
	decisions, changed := effect.Decisions.withOfficeDecision(given)
	if effect.Decisions = decisions; s.IsOnline && university == s.PinInLastRound {
		effect.Decisions = decisions.resume(s.NextRound)
	}
	if changed || replaces {
		effect.Log = append(effect.Log, s.logEntry(LogAction(Pin), university, reason))
	}
	return effect, nil
}

// withoutReplacedPin makes way for a new pin. If the last round saw the earlier one, that is only suspended, since
// undoing the new one must leave no trace.
func withoutReplacedPin(s Situation, earlier, newer UniversityNo) Decisions {
	if earlier == s.PinInLastRound {
		return s.Decisions.suspend(earlier, s.NextRound)
	}
	decisions := s.Decisions.without(Pin, earlier)
	if newer == s.PinInLastRound { // the office has gone back to the suspended pin
		return decisions.resume(s.NextRound)
	}
	return decisions
}

// unpin takes a pin back. If the last round gave the seat by that pin, an acceptance of it lapses.
// A pin that no round has seen leaves no trace.
func unpin(s Situation, university UniversityNo, reason string) (Effect, error) {
	if !s.Decisions.Has(Pin, university) {
		return Effect{}, s.refuse(NotPinnedThere, Pin, university)
	}
	effect := s.newEffect(university)
	effect.Decisions = s.Decisions.without(Pin, university)
	effect.Log = []LogEntry{s.logEntry(LogUnpin, university, reason)}

	if university == s.PinInLastRound {
		if s.Decisions.Has(Accept, university) && s.IsOnline { // where it lapses only with the next publication
			effect.Decisions = effect.Decisions.suspend(university, s.NextRound)
			effect.Caveats = append(effect.Caveats, s.caveat(AcceptanceWillLapse, university))
		} else if s.Decisions.Has(Accept, university) {
			effect.Decisions = effect.Decisions.without(Accept, university)
			effect.Log = append(effect.Log, s.logEntry(LogLapse, university, "the pin to that seat was undone"))
			effect.Caveats = append(effect.Caveats, s.caveat(AcceptanceWillLapse, university))
		}
		return effect, nil
	}
	effect.Decisions = effect.Decisions.resume(s.NextRound)
	if resumed, ok := effect.Decisions.Find(Pin, s.PinInLastRound); ok {
		effect.Log = append(effect.Log, s.logEntry(LogAction(Pin), resumed.University, resumed.Reason))
		if !s.Decisions.IsStruck(resumed.University) && !s.Decisions.Has(Withdraw, None) {
			effect.Caveats = append(effect.Caveats, s.caveat(EarlierPinResumes, resumed.University))
		}
	}
	return effect, nil
}

// suspend sets aside the pin to a university, and any acceptance of that seat.
func (ds Decisions) suspend(university UniversityNo, nextRound int32) Decisions {
	changed := slices.Clone(ds)
	for i, d := range ds {
		if (d.Action == Pin || d.Action == Accept) && d.University == university {
			changed[i].Suspended, changed[i].Since = true, nextRound
		}
	}
	return changed
}

// resume makes whatever is suspended count again, but for an acceptance whose pin is undone.
func (ds Decisions) resume(nextRound int32) Decisions {
	changed := slices.Clone(ds)
	for i, d := range ds {
		isItsPin := func(other Decision) bool { return other.Action == Pin && other.University == d.University }
		if d.Suspended && slices.ContainsFunc(ds, isItsPin) {
			changed[i].Suspended, changed[i].Since = false, nextRound
		}
	}
	return changed
}
