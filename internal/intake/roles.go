package intake

import (
	"fmt"
	"slices"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

const anyNumber = -1

// candidates are the free columns with the strongest claim to a role.
func (l *layout) candidates(role Role, number int) []int {
	var columns []int
	strongest := 0
	for column, meanings := range l.meanings {
		for _, m := range meanings {
			if _, taken := l.roles[column]; taken || m.role != role || number != anyNumber && m.number != number {
				continue
			}
			if m.strength > strongest {
				columns, strongest = nil, m.strength
			}
			if m.strength == strongest && !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
	}
	return columns
}

// headed finds the columns that have the given header.
func (l *layout) headed(header string) []int {
	var columns []int
	folded := usertext.Fold(header)
	for column, cell := range l.header.Cells {
		if usertext.Fold(cell.Text) == folded {
			columns = append(columns, column)
		}
	}
	return columns
}

// column is the column that has a role, or absent.
func (l *layout) column(role Role) int {
	for column, assigned := range l.roles {
		if assigned == role {
			return column
		}
	}
	return absent
}

func (l *layout) headerProblemf(format string, args ...any) {
	l.problems.Addf("%s: %s", l.table.Where(l.header.Number), fmt.Sprintf(format, args...))
}

func (o Override) isRowNumber() bool { return o.Role == roleID && o.Column == "row" }

func (l *layout) overridden(role Role) bool {
	return slices.ContainsFunc(l.overrides, func(o Override) bool { return o.Role == role })
}

// applyOverrides comes first, so that no recognised header takes a column that the user has named.
func (l *layout) applyOverrides() {
	for _, o := range l.overrides {
		if o.isRowNumber() {
			continue
		}
		columns := l.headed(o.Column)
		if column, ok := sheet.ColumnNumber(o.Column); ok && columns == nil && column < max(len(l.header.Cells), l.header.Width) {
			columns = []int{column}
		}
		switch {
		case len(columns) == 0:
			l.headerProblemf("--column %s: there is no column %s; %s", o.Role, usertext.Quote(o.Column), l.listColumns())
		case len(columns) > 1:
			l.headerProblemf("--column %s: columns %s have the same header; give a letter instead", o.Role, l.labels(columns))
		case l.roles[columns[0]] != "":
			l.headerProblemf("--column names column %s twice; give it one role", l.label(columns[0]))
		case o.Role != roleChoice && l.column(o.Role) != absent:
			l.headerProblemf("--column gives the role %s to two columns; give it to one", o.Role)
		default:
			l.assignTo(columns[0], o.Role)
		}
	}
}

func (l *layout) assignTo(column int, role Role) {
	l.roles[column] = role
	if role == roleChoice {
		l.choices = append(l.choices, column)
	}
}

// disregard keeps columns from being recognised by their headers.
func (l *layout) disregard(columns []int) {
	for _, column := range columns {
		l.meanings[column] = nil
	}
}

func (l *layout) listColumns() string {
	var columns []int
	for column, cell := range l.header.Cells {
		if cell.Text != "" && len(columns) < 30 {
			columns = append(columns, column)
		}
	}
	return "the header has " + l.labels(columns)
}

// assign gives a role to the one column that claims it. It reports false if none does.
func (l *layout) assign(role Role) bool {
	if l.overridden(role) {
		return true
	}
	columns := l.candidates(role, anyNumber)
	if len(columns) > 1 {
		wayOut := "rename all but one"
		if slices.Contains(overridable, role) && !l.fixed {
			wayOut = fmt.Sprintf("choose one, as in --column %s=%s", role, sheet.ColumnLetter(columns[0]))
		}
		l.headerProblemf("columns %s could each be the %s; %s", l.labels(columns), role, wayOut)
	} else if len(columns) == 1 {
		l.assignTo(columns[0], role)
	}
	return len(columns) > 0
}
