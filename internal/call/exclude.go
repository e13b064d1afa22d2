package call

// exclude strikes a university from the student's choices by the office's decision.
func exclude(s Situation, university UniversityNo, reason string) Effect {
	effect := s.noEffect(university)
	given := Decision{Action: Exclude, University: university, Reason: reason, Since: s.nextRound()}
	if decisions, changed := s.Decisions.withReason(given); changed {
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
	effect := s.noEffect(university)
	effect.Decisions = s.Decisions.without(Exclude, university).without(Decline, university)
	effect.Log = []LogEntry{s.logEntry(LogUnexclude, university, reason)}
	if s.Decisions.Has(Pin, university) {
		effect.Caveats = []Caveat{s.caveat(StruckPinResumes, university)}
	}
	return effect, nil
}
