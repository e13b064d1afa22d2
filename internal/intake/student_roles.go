package intake

import (
	"regexp"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// assignStudentRoles gives the columns of a table of students their roles. An amendment needs only the ids.
func (l *layout) assignStudentRoles(amended call.Outline) error {
	l.applyOverrides()
	l.setAsideResults()
	for _, header := range amended.KeptColumns {
		l.disregard(l.headed(header)) // a header such as GPA, which the call keeps, must not become its score
	}
	hasID := l.assign(RoleID)
	hasScore := l.assign(RoleScore)
	hasChoices := l.assignChoices()
	l.assign(RoleTiebreak)
	l.assignNames()

	amending := amended.Exists()
	var missing []Role
	if !hasID {
		missing = append(missing, RoleID)
	}
	if !hasScore && !amending {
		missing = append(missing, RoleScore)
	}
	if !hasChoices && !amending {
		missing = append(missing, RoleChoice)
	}
	for _, role := range missing {
		l.headerProblem(MissingRoleError{Role: role})
	}
	if missing != nil {
		if !amending && l.column(RoleID) != absent {
			l.headerProblem(ErrMayBeAnAmendment)
		}
		l.headerProblemf("the header has %s", l.headerColumns())
	}
	l.checkChoiceNumbers(amending)
	if text := l.header.At(l.column(RoleScore)).Text; text != "" && strings.Trim(text, "0123456789.,") == "" {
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
			l.assignTo(column, RoleResult)
		}
	}
}

// assignChoices orders the choices by their numbers, not by their positions.
func (l *layout) assignChoices() bool {
	if l.overridden(RoleChoice) {
		return true
	}
	var numbers []int
	for column, meanings := range l.meanings {
		for _, m := range meanings {
			if m.role == RoleChoice && l.roles[column] == "" {
				numbers = append(numbers, m.number)
			}
		}
	}
	slices.Sort(numbers)
	for _, number := range slices.Compact(numbers) {
		switch columns := l.candidates(RoleChoice, number); {
		case len(columns) == 0:
		case len(columns) > 1, number == 0 && slices.Max(numbers) > 0:
			l.headerProblem(ChoiceColumnsError{PlaceIsUnclear, l.labels(columns...)})
		default:
			l.assignTo(columns[0], RoleChoice)
		}
	}
	return len(numbers) > 0
}

var ordinalEnding = regexp.MustCompile(`(?i)(\d)\s*(?:st|nd|rd|th)`)

// checkChoiceNumbers looks for signs that the choices found are not the whole list.
func (l *layout) checkChoiceNumbers(amending bool) {
	if l.overridden(RoleChoice) || len(l.choices) == 0 {
		return
	}
	numberOf := func(column int) (int, string) {
		return cutNumber(compact(ordinalEnding.ReplaceAllString(l.header.At(column).Text, "$1")))
	}
	first, stem := numberOf(l.choices[0])
	recognised := slices.ContainsFunc(l.meanings[l.choices[0]], func(m meaning) bool {
		return m.role == RoleChoice && m.number == first
	})
	if amending && first > 1 && recognised {
		l.headerProblem(ChoiceColumnsError{FirstChoiceIsMissing, l.labels(l.choices[0])})
	}
	for column := range l.header.Cells {
		number, other := numberOf(column)
		unrecognised := l.roles[column] == "" && len(l.meanings[column]) == 0
		nearStem := other != stem && len(stem) >= 5 && usertext.EditDistance([]rune(stem), []rune(other)) <= 2
		if unrecognised && number > 0 && nearStem {
			l.headerProblem(ChoiceColumnsError{HeaderLooksMisspelt, l.labels(column)})
		}
	}
}

// assignNames takes the first of several candidates and keeps the others, since a name decides no seat.
func (l *layout) assignNames() {
	if l.overridden(RoleName) {
		return
	}
	if full := l.candidates(RoleName, anyNumber); full != nil {
		l.assignTo(full[0], RoleName)
		return
	}
	firstNameRole := RoleName // a first name alone stands for the whole
	if last := l.candidates(RoleLastName, anyNumber); last != nil {
		l.assignTo(last[0], RoleLastName)
		firstNameRole = RoleFirstName
	}
	if first := l.candidates(RoleFirstName, anyNumber); first != nil {
		l.assignTo(first[0], firstNameRole)
	}
}
