package intake

import (
	"regexp"
	"slices"
	"strings"

	"erasmus/internal/usertext"
)

// assignStudentRoles needs only the ids from an amendment.
func (l *layout) assignStudentRoles(amended Amended) error {
	l.applyOverrides()
	l.setAsideResults()
	for _, header := range amended.KeptColumns {
		l.disregard(l.headed(header)) // a GPA that the call keeps beside its score is still no score
	}
	amending := amended.exists()
	var missing []string
	if !l.assign(roleID) {
		missing = append(missing, "no id column: name it with --column id=HEADER, or number the students with --column id=row")
	}
	if !l.assign(roleScore) && !amending {
		missing = append(missing, "no score column: name it with --column score=HEADER")
	}
	if !l.assignChoices() && !amending {
		missing = append(missing, "no choice columns: name them, best first, with --column choice=HEADER for each")
	}
	l.assign(roleTiebreak)
	l.assignNames()

	for _, problem := range missing {
		l.headerProblemf("%s", problem)
	}
	if len(missing) > 0 && !amending && l.column(roleID) != absent {
		l.headerProblemf("if the file is to correct a call, give that call's name with --call")
	}
	if missing != nil {
		l.headerProblemf("%s", l.listColumns())
	}
	l.checkChoiceNumbers(amending)
	if text := l.header.At(l.column(roleScore)).Text; text != "" && strings.Trim(text, "0123456789.,") == "" {
		l.headerProblemf("this row has a score, so it is no header; add a header row above the students")
	}
	return l.problems.Err()
}

// setAsideResults recognises one of our exports, whose "choice" is a place in a list and no university.
func (l *layout) setAsideResults() {
	var columns []int
	for _, header := range []string{"choice", "rank", "university", "university_name", "status"} {
		columns = append(columns, l.headed(header)...)
	}
	if len(l.headed("choice")) == 0 || len(columns) < 3 {
		return
	}
	for _, column := range columns {
		if l.roles[column] == "" {
			l.assignTo(column, roleResult)
		}
	}
}

// assignChoices orders the choices by their numbers, not by their positions.
func (l *layout) assignChoices() bool {
	if l.overridden(roleChoice) {
		return true
	}
	var numbers []int
	for column, meanings := range l.meanings {
		for _, m := range meanings {
			if m.role == roleChoice && l.roles[column] == "" {
				numbers = append(numbers, m.number)
			}
		}
	}
	slices.Sort(numbers)
	for _, number := range slices.Compact(numbers) {
		switch columns := l.candidates(roleChoice, number); {
		case len(columns) == 0:
		case len(columns) > 1, number == 0 && slices.Max(numbers) > 0:
			l.headerProblemf("the place of %s among the choices is not clear; name all the choices, best first, "+
				"with --column choice=LETTER for each", l.labels(columns))
		default:
			l.assignTo(columns[0], roleChoice)
		}
	}
	return len(numbers) > 0
}

var ordinalEnding = regexp.MustCompile(`(?i)(\d)\s*(?:st|nd|rd|th)`)

// checkChoiceNumbers looks for signs that the choices found are not the whole list.
func (l *layout) checkChoiceNumbers(amending bool) {
	if l.overridden(roleChoice) || len(l.choices) == 0 {
		return
	}
	numberOf := func(column int) (int, string) {
		return cutNumber(compact(ordinalEnding.ReplaceAllString(l.header.At(column).Text, "$1")))
	}
	first, stem := numberOf(l.choices[0])
	recognised := slices.ContainsFunc(l.meanings[l.choices[0]], func(m meaning) bool { return m.role == roleChoice && m.number == first })
	if amending && first > 1 && recognised {
		l.headerProblemf("the choices start at %s, but they replace a student's whole list; add the earlier ones, "+
			"or name the columns with --column choice=LETTER", l.label(l.choices[0]))
	}
	for column := range l.header.Cells {
		number, other := numberOf(column)
		if l.roles[column] == "" && len(l.meanings[column]) == 0 && number > 0 && other != stem && len(stem) >= 5 && usertext.EditDistance([]rune(stem), []rune(other)) <= 2 {
			l.headerProblemf("column %s looks like a misspelt choice; correct its header, or name all the choices "+
				"with --column choice=LETTER for each", l.label(column))
		}
	}
}

// assignNames never refuses: a name decides nothing, and the other candidates are kept.
func (l *layout) assignNames() {
	first := func(role Role) bool {
		columns := l.candidates(role, anyNumber)
		if len(columns) > 0 {
			l.assignTo(columns[0], role)
		}
		return len(columns) > 0
	}
	if l.overridden(roleName) || first(roleName) {
		return
	}
	if hasLast := first(roleLastName); first(roleFirstName) && !hasLast {
		l.roles[l.column(roleFirstName)] = roleName
	}
}
