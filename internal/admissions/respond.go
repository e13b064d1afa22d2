package admissions

import (
	"errors"
	"fmt"

	"erasmus/internal/domain"
)

// respond applies an answer to the student's seat in the latest round.
func (d *desk) respond(student domain.StudentNo, about domain.UniversityNo, r *Recorded) error {
	var placement domain.Placement
	if int(student) < len(d.latest) {
		placement = d.latest[student]
	}
	seat := placement.University
	r.University = d.universities.At(seat)
	answer := decision{action: r.Action}
	if r.Action == domain.Accept || r.Action == domain.Decline {
		answer.university = seat
	}

	stale := about != domain.None && about != seat
	switch needsSeat := r.Action == domain.Accept || r.Action == domain.Decline || about != domain.None; {
	case needsSeat && d.nextRound == 1:
		return errors.New("has no seat to answer about before the first round; run `erasmus allocate`")
	case stale && (d.ledger.has(student, isAt(r.Action, about)) || d.ledger.has(student, isAt(r.Action, domain.None))):
		return fmt.Errorf("no longer has the seat at %s, and has answered %s already; list only the new answers", d.universities.At(about), r.Action)
	case needsSeat && seat == domain.None:
		return fmt.Errorf("has no seat in round %d to answer about; they can wait or withdraw", d.nextRound-1)
	case stale:
		return fmt.Errorf("answered about %s, but their seat in round %d is at %s; ask them again", d.universities.At(about), d.nextRound-1, r.University)
	case r.Action == domain.Accept && placement.Status == domain.Pinned && !d.ledger.has(student, isAt(domain.Pin, seat)):
		return fmt.Errorf("had the seat at %s by a pin that has been undone, so they cannot accept it", r.University)
	}
	r.Caveat = d.caveat(student, r.Action, seat, about != domain.None)
	r.Changed = d.ledger.answer(student, answer)
	return nil
}

// caveat says where an answer, not yet recorded, may not do what the user thinks.
func (d *desk) caveat(student domain.StudentNo, answer domain.Action, seat domain.UniversityNo, seatNamed bool) string {
	declined, declinedAnother := d.ledger.find(student, func(old decision) bool { return old.action == domain.Decline && old.university != seat })
	switch {
	case answer == domain.Withdraw:
		return ""
	case d.ledger.has(student, is(domain.Withdraw)):
		return "this takes back their withdrawal"
	case answer == domain.Decline && declinedAnother && !seatNamed:
		return fmt.Sprintf("they declined %s earlier, so if this is that answer again, take it back with `erasmus respond wait` before the next round",
			d.universities.At(declined.university))
	case answer != domain.Decline && d.ledger.has(student, isAt(domain.Exclude, seat)):
		return "they are excluded there, so they will not keep it"
	case answer == domain.Wait && d.ledger.has(student, is(domain.Pin)):
		return "they cannot move while they are pinned"
	}
	return ""
}
