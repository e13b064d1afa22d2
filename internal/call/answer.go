package call

import "slices"

// answer applies what all four answers share. The named university, if any, must be the student's seat.
func answer(s Situation, action Action, named UniversityNo) (Effect, error) {
	if err := checkSeat(s, action, named); err != nil {
		return Effect{}, err
	}
	switch action {
	case Accept:
		return accept(s)
	case Decline:
		return decline(s, named != None), nil
	case Wait:
		return wait(s), nil
	default:
		return withdraw(s), nil
	}
}

// checkSeat refuses an answer about a seat that the student did not have in the last round.
func checkSeat(s Situation, action Action, named UniversityNo) error {
	if action != Accept && action != Decline && named == None {
		return nil
	}
	aboutAnotherSeat := named != None && named != s.seat()
	switch {
	case s.LastRound == 0:
		return s.refuse(BeforeFirstRound, action, named)
	case aboutAnotherSeat && (s.Decisions.Has(action, named) || s.Decisions.Has(action, None)):
		return s.refuse(AnswerAlreadyApplied, action, named)
	case s.seat() == None:
		return s.refuse(NoSeatToAnswerAbout, action, named)
	case aboutAnotherSeat:
		return s.refuse(AnswerAboutAnotherSeat, action, named)
	}
	return nil
}

// recordAnswer makes an answer the student's latest, and says what that takes back.
func recordAnswer(s Situation, action Action, university UniversityNo) Effect {
	effect := s.newEffect(s.seat())
	if s.Decisions.Has(action, university) {
		return effect
	}
	for _, old := range s.Decisions {
		switch {
		case old.Action == Withdraw:
			effect.Caveats = append(effect.Caveats, s.caveat(TakesBackWithdrawal, None))
		case old.Action == Decline && !isFinalDecline(old, s.LastRound):
			effect.Caveats = append(effect.Caveats, s.caveat(TakesBackDecline, old.University))
		}
	}
	given := Decision{Action: action, University: university, Since: s.NextRound}
	effect.Decisions = s.Decisions.withAnswer(given, s.LastRound)
	effect.Log = []LogEntry{s.logEntry(LogAction(action), s.seat(), "")}
	return effect
}

// withAnswer puts an answer in the place of the earlier one, even if that is suspended.
func (ds Decisions) withAnswer(given Decision, lastRound int32) Decisions {
	others := slices.DeleteFunc(slices.Clone(ds), func(old Decision) bool {
		return old.Action.IsAnswer() && !isFinalDecline(old, lastRound)
	})
	return append(others, given)
}
