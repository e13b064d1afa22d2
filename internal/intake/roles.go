package intake

import (
	"fmt"
	"slices"

	"erasmus/internal/refusal"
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

func (l *layout) headerProblem(err error) { l.problems.Add(l.table.Place(l.header.Number).Wrap(err)) }

func (l *layout) headerProblemf(format string, args ...any) {
	l.headerProblem(fmt.Errorf(format, args...))
}

func (l *layout) assignTo(column int, role Role) {
	l.roles[column] = role
	if role == RoleChoice {
		l.choices = append(l.choices, column)
	}
}

// disregard keeps columns from being recognised by their headers.
func (l *layout) disregard(columns []int) {
	for _, column := range columns {
		l.meanings[column] = nil
	}
}

// headerColumns lists the first columns that have a header, to show what the table has.
func (l *layout) headerColumns() refusal.Columns {
	var columns []int
	for column, cell := range l.header.Cells {
		if cell.Text != "" && len(columns) < 30 {
			columns = append(columns, column)
		}
	}
	return l.labels(columns...)
}

// assign gives a role to the one column that claims it, and records a problem if several do.
func (l *layout) assign(role Role) (claimed bool) {
	if l.overridden(role) {
		return true
	}
	columns := l.candidates(role, anyNumber)
	if len(columns) > 1 {
		canOverride := slices.Contains(Overridable, role) && !l.noOverrides
		l.headerProblem(AmbiguousRoleError{Role: role, Columns: l.labels(columns...), CanOverride: canOverride})
	} else if len(columns) == 1 {
		l.assignTo(columns[0], role)
	}
	return len(columns) > 0
}
