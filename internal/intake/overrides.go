package intake

import (
	"slices"

	"erasmus/internal/intake/sheet"
)

// Override is the user's word on which column has a role.
type Override struct {
	Role   Role
	Column string // a header or a letter
}

// Overridable lists the roles that an Override can give.
var Overridable = []Role{RoleID, RoleScore, RoleChoice, RoleName, RoleTiebreak, RoleCode, RoleUniversity, RoleSeats}

func (o Override) isRowNumber() bool { return o.Role == RoleID && o.Column == "row" }

func (l *layout) overridden(role Role) bool {
	return slices.ContainsFunc(l.overrides, func(o Override) bool { return o.Role == role })
}

// applyOverrides comes first, so that no recognised header takes a column that the user has named.
func (l *layout) applyOverrides() {
	for _, o := range l.overrides {
		if o.isRowNumber() {
			continue
		}
		switch columns := l.namedBy(o); {
		case len(columns) == 0:
			l.headerProblem(OverrideError{o, NoSuchColumn, l.headerColumns()})
		case len(columns) > 1:
			l.headerProblem(OverrideError{o, HeaderIsRepeated, l.labels(columns...)})
		case l.roles[columns[0]] != "":
			l.headerProblem(OverrideError{o, ColumnHasARole, l.labels(columns...)})
		case o.Role != RoleChoice && l.column(o.Role) != absent:
			l.headerProblem(OverrideError{o, RoleHasAColumn, nil})
		default:
			l.assignTo(columns[0], o.Role)
		}
	}
}

// namedBy finds the columns that have an override's header, or else the one that has its letter.
func (l *layout) namedBy(o Override) []int {
	columns := l.headed(o.Column)
	column, isLetter := sheet.ColumnNumber(o.Column)
	if columns == nil && isLetter && column < max(len(l.header.Cells), l.header.Width) {
		return []int{column}
	}
	return columns
}
