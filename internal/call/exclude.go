package call

// exclude strikes a university from the student's choices by the office's decision.
func exclude(s Situation, university UniversityNo, reason string) Effect {
	effect := s.newEffect(university)
	given := Decision{Action: Exclude, University: university, Reason: reason, Since: s.NextRound}
	if decisions, changed := s.Decisions.withOfficeDecision(given); changed {
		effect.Decisions = decisions
		effect.Log = []LogEntry{s.logEntry(LogAction(Exclude), university, reason)}
	}
	return effect
}

// liftStrike takes back an exclusion, and the student's own decline of that university.
func liftStrike(s Situation, university UniversityNo, reason string) (Effect, error) {
	if !s.Decisions.IsStruck(university) {
		return Effect{}, s.refuse(NotStruckThere, Exclude, university)
	}
	effect := s.newEffect(university)
	effect.Decisions = s.Decisions.without(Exclude, university).without(Decline, university)
	effect.Log = []LogEntry{s.logEntry(LogUnexclude, university, reason)}
	if s.Decisions.Has(Pin, university) {
		effect.Caveats = []Caveat{s.caveat(StruckPinResumes, university)}
		if accepted := s.Decisions.Standing().Accepted; accepted != None && accepted != university {
			effect.Caveats = append(effect.Caveats, s.caveat(AcceptanceWillLapse, accepted))
		}
	}
	return effect, nil
}
