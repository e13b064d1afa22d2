package admissions

import (
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// surelyAbsent lists those whom a file lacks. It spares any whose row may be among the skipped ones.
func (m matches) surelyAbsent(input *call.Input) (absent []call.StudentNo, _ error) {
	skipped := map[string]bool{}
	for _, row := range input.Skipped {
		if row.Student == "" {
			return nil, AnonymousRowError{Row: row}
		}
		skipped[withoutNumberFormat(row.Student)] = true
	}
	for student, id := range m.absent {
		if !skipped[withoutNumberFormat(id)] {
			absent = append(absent, student)
		}
	}
	return absent, nil
}

// withdrawAbsent returns the new decisions of the applicants that the file lacks. It spares those who applied in
// the browser, whom the office's own list cannot be expected to have.
func withdrawAbsent(
	c store.Call, input *call.Input, matched matches, changes *changeList,
) (store.DecisionsByStudent, error) {
	absent, err := matched.surelyAbsent(input)
	reason := "withdrawn, since " + fileName(input) + " lacks them"
	withdrawals := store.DecisionsByStudent{}
	for _, student := range absent {
		stored := matched.stored.decisions[student]
		decisions, changed := stored.WithdrawnByOffice(reason, c.Announced().Round, c.NextRound)
		if changed && !matched.stored.hasReceipt[student] && !matched.stored.isInvitation(student) {
			withdrawals[student] = decisions
			changes.add(call.LogAction(call.Withdraw), Change{Student: matched.stored.ID(student), Detail: reason})
		}
	}
	return withdrawals, err
}
