package call

// withdraw takes the student out of the rounds, until they give another answer.
func withdraw(s Situation) Effect { return recordAnswer(s, Withdraw, None) }

// WithdrawnByOffice withdraws a student who has not asked for it. It reports false if they have withdrawn already.
func (ds Decisions) WithdrawnByOffice(reason string, lastRound, nextRound int32) (_ Decisions, changed bool) {
	if ds.Has(Withdraw, None) {
		return ds, false
	}
	return ds.withAnswer(Decision{Action: Withdraw, Reason: reason, Since: nextRound}, lastRound), true
}

// IsWithdrawnByOffice tells such a withdrawal from the student's own, which has no reason.
func (ds Decisions) IsWithdrawnByOffice() bool {
	withdrawal, found := ds.Find(Withdraw, None)
	return found && withdrawal.Reason != ""
}
