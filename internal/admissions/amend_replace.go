package admissions

import (
	"iter"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// withdrawAbsent returns the new decisions of the students that the file lacks. It spares any whose row may be
// among the skipped ones.
func withdrawAbsent(
	input *call.Input, absent iter.Seq2[call.StudentNo, string], stored store.DecisionsByStudent, nextRound int32,
	changes *changeList,
) (store.DecisionsByStudent, error) {
	skipped := map[string]bool{}
	for _, row := range input.Skipped {
		if row.Student == "" {
			return nil, AnonymousRowError{Row: row}
		}
		skipped[withoutNumberFormat(row.Student)] = true
	}
	reason := "withdrawn, since " + fileName(input) + " lacks them"
	withdrawals := store.DecisionsByStudent{}
	for student, id := range absent {
		decisions, changed := stored[student].WithdrawnByOffice(reason, nextRound)
		if changed && !skipped[withoutNumberFormat(id)] {
			withdrawals[student] = decisions
			changes.add(call.LogAction(call.Withdraw), Change{Student: id, Detail: reason})
		}
	}
	return withdrawals, nil
}
