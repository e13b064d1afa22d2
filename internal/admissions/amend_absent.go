package admissions

import (
	"iter"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// checkStudents refuses a file in which a student may be taken for another, or a new one is incomplete.
func checkStudents(name string, input *call.Input, added []string, absent iter.Seq2[call.StudentNo, string]) error {
	if input.ByPosition {
		for _, id := range absent {
			return ShiftedRowsError{File: input.File, Call: name, MissingStudent: id}
		}
	}
	if added == nil {
		return nil
	}
	absentIDs := map[string]string{}
	for _, id := range absent {
		absentIDs[withoutNumberFormat(id)] = id
	}
	var problems refusal.List
	for _, id := range added {
		if stored, ok := absentIDs[withoutNumberFormat(id)]; ok {
			problems.Add(LookalikeIDError{File: input.File, Call: name, Given: id, Stored: stored})
		} else if !input.Columns.Score || !input.Columns.Choices {
			problems.Add(IncompleteStudentError{File: input.File, Call: name, Student: id})
		}
	}
	return problems.Err()
}

var digitSeparators = strings.NewReplacer(",", "", ".", "", " ", "")

// withoutNumberFormat removes what a spreadsheet may change in an id: leading zeros, separators, a ".0" and case.
func withoutNumberFormat(id string) string {
	return strings.ToLower(strings.TrimLeft(digitSeparators.Replace(strings.TrimSuffix(id, ".0")), "0"))
}

// withdrawAbsent returns the new decisions of the students that the file lacks. It spares any whose row may be
// among the skipped ones.
func withdrawAbsent(
	input *call.Input, absent iter.Seq2[call.StudentNo, string], stored store.Decisions, nextRound int32,
	changes *changeList,
) (store.Decisions, error) {
	skipped := map[string]bool{}
	for _, row := range input.Skipped {
		if row.Student == "" {
			return nil, AnonymousRowError{Row: row}
		}
		skipped[withoutNumberFormat(row.Student)] = true
	}
	reason := "withdrawn, since " + fileName(input) + " lacks them"
	withdrawals := store.Decisions{}
	for student, id := range absent {
		decisions, changed := stored[student].WithdrawnByOffice(reason, nextRound)
		if changed && !skipped[withoutNumberFormat(id)] {
			withdrawals[student] = decisions
			changes.add(call.LogAction(call.Withdraw), Change{Student: id, Detail: reason})
		}
	}
	return withdrawals, nil
}
