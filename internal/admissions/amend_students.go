package admissions

import (
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/usertext"
)

func (a *amendment) mergeStudents() error {
	byID := make(map[string]domain.StudentNo, a.students)
	for student := range a.students {
		byID[a.stored.ID(student+1)] = student + 1
	}
	a.inFile = make([]bool, a.students+1)
	for _, row := range a.input.Skipped {
		a.inFile[byID[row.Student]] = true
	}

	a.merged = domain.NewApplications(0)
	var added []string
	for row := range domain.StudentNo(a.input.Applications.Len()) {
		given := a.input.Applications.At(row + 1)
		student, known := byID[given.ID]
		if known {
			a.mergeStudent(student, given)
			continue
		}
		added = append(added, given.ID)
		application := a.overlay(domain.Application{ID: given.ID, Tiebreak: domain.NoScore}, given)
		a.touch(a.students+int32(len(added)), application, "added with score "+application.Score.String())
	}
	a.imported.Students.Added = len(added)
	if lacking := slices.Index(a.inFile[1:], false); a.input.ByPosition && lacking >= 0 {
		return fmt.Errorf("%s knows its students by position only, and lacks student %s of call %s, so the others may have shifted; "+
			"keep every line, and use `erasmus respond withdraw` for those who leave", a.input.File, a.stored.ID(domain.StudentNo(lacking+1)), a.Name)
	}
	return a.checkAdded(added)
}

func (a *amendment) mergeStudent(student domain.StudentNo, given domain.Application) {
	a.inFile[student] = true
	if answer, ok := a.ledger.find(student, is(domain.Withdraw)); ok && answer.reason != "" {
		a.imported.Warnings.Addf("student %s was withdrawn by --replace and stays so; `erasmus respond wait %[1]s` brings them back", given.ID)
	}
	before := a.stored.At(student)
	after := a.overlay(before, given)
	if differences := a.differences(before, after); differences != nil {
		a.imported.Students.Changed++
		a.touch(student, after, strings.Join(differences, "; "))
	} else {
		a.imported.Students.Unchanged++
	}
}

func (a *amendment) touch(student domain.StudentNo, application domain.Application, detail string) {
	a.touchedStudents = append(a.touchedStudents, student)
	a.merged.Add(application)
	a.record("student "+application.ID, change{action: actionAmend, student: application.ID, detail: detail})
}

// overlay takes from given the columns that the file has.
func (a *amendment) overlay(application, given domain.Application) domain.Application {
	columns := a.input.Columns
	if columns.Score {
		application.Score = given.Score
	}
	if columns.Name {
		application.Name = given.Name
	}
	if columns.Tiebreak {
		application.Tiebreak = given.Tiebreak
	}
	if columns.Choices {
		application.Choices = make([]domain.UniversityNo, len(given.Choices))
		for i, choice := range given.Choices {
			application.Choices[i] = a.renumbered[choice]
		}
	}
	kept := make([]string, len(a.keptColumns))
	copy(kept, application.Kept)
	for column, at := range a.keptAt {
		kept[at] = given.KeptAt(column)
	}
	application.Kept = kept
	return application
}

func (a *amendment) differences(before, after domain.Application) []string {
	differences := appendDifference(nil, "score", before.Score.String(), after.Score.String())
	differences = appendDifference(differences, "tie-break value", before.Tiebreak.String(), after.Tiebreak.String())
	if !slices.Equal(before.Choices, after.Choices) {
		differences = appendDifference(differences, "choices", a.codes(before.Choices), a.codes(after.Choices))
	}
	differences = appendDifference(differences, "name", before.Name, after.Name)
	for column, header := range a.keptColumns {
		differences = appendDifference(differences, header, before.KeptAt(column), after.KeptAt(column))
	}
	return differences
}

// codes quotes each code, so that two different lists never read the same.
func (a *amendment) codes(choices []domain.UniversityNo) string {
	codes := make([]string, len(choices))
	for i, choice := range choices {
		if codes[i] = a.universities.At(choice).Code; strings.ContainsAny(codes[i], `,"`) {
			codes[i] = fmt.Sprintf("%q", codes[i])
		}
	}
	return strings.Join(codes, ", ")
}

var ungroup = strings.NewReplacer(",", "", ".", "", " ", "")

// loosely is what is left of an id after a spreadsheet has taken it for a number.
func loosely(id string) string {
	return strings.ToLower(strings.TrimLeft(ungroup.Replace(strings.TrimSuffix(id, ".0")), "0"))
}

// checkAdded refuses new students who are incomplete, or who look like stored
// ones whose ids a spreadsheet has taken for numbers.
func (a *amendment) checkAdded(added []string) error {
	if added == nil {
		return nil
	}
	absent := map[string]string{}
	for student := range a.students {
		if id := a.stored.ID(student + 1); !a.inFile[student+1] {
			absent[loosely(id)] = id
		}
	}
	var problems domain.Messages
	for _, id := range added {
		if twin, ok := absent[loosely(id)]; ok {
			problems.Addf("%s: call %s has no student %s but has %s; correct the id, or list both if they are two people",
				a.input.File, a.Name, usertext.Quote(id), usertext.Quote(twin))
		} else if !a.input.Columns.Score || !a.input.Columns.Choices {
			problems.Addf("%s: student %s is new to call %s, so the file needs columns for the score and the choices; add them, or correct the id",
				a.input.File, usertext.Quote(id), a.Name)
		}
	}
	return problems.Err()
}

func (a *amendment) withdrawAbsent() error {
	skipped := map[string]bool{}
	for _, row := range a.input.Skipped {
		skipped[loosely(row.Student)] = true
		if row.Student == "" {
			return fmt.Errorf("%s\n--replace cannot tell whose row that is, and might withdraw them; correct the row, or leave out --replace", row.Problem)
		}
	}
	reason := "withdrawn, since " + printableName(a.input) + " lacks them"
	for student := domain.StudentNo(1); student <= a.students; student++ {
		if id := a.stored.ID(student); !a.inFile[student] && !skipped[loosely(id)] && a.ledger.answer(student, decision{action: domain.Withdraw, reason: reason}) {
			a.imported.Withdrawn++
			a.record("student "+id, change{action: string(domain.Withdraw), student: id, detail: reason})
		}
	}
	return nil
}
