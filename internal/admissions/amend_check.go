package admissions

import (
	"iter"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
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
