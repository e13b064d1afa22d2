package intake

import (
	"cmp"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
)

// Override is the user's word on which column has a role.
type Override struct {
	Role   call.Role
	Column string // a header or a letter; or "row" for the id, or "none" for the score
	// File and Sheet name the table. Without them, it is the first that has the header.
	File, Sheet string

	place int // among those for the same role, from 1
}

// Overridable lists the roles that an Override can give.
var Overridable = []call.Role{
	call.RoleID, call.RoleScore, call.RoleRank, call.RoleChoice, call.RoleOrder, call.RoleName, call.RoleTiebreak,
	call.RoleEmail, call.RoleKeep, call.RoleCode, call.RoleUniversity, call.RoleSeats,
}

func (o Override) isRowNumber() bool { return o.Role == call.RoleID && o.Column == "row" }

func (l *layout) isUnscored(o Override) bool {
	return o.Role == call.RoleScore && o.Column == "none" && l.headed(o.Column) == nil
}

func (l *layout) overridden(role call.Role) bool {
	return slices.ContainsFunc(l.overrides, func(o Override) bool { return o.Role == role })
}

// applyOverrides comes first, so that no recognised header takes a column that the user has named.
func (l *layout) applyOverrides() {
	for i, o := range l.overrides {
		if o.isRowNumber() || l.isUnscored(o) {
			continue
		}
		mayRepeat := o.Role == call.RoleChoice || o.Role == call.RoleCode || o.Role == call.RoleKeep
		switch columns := l.namedBy(o); {
		case len(columns) == 0:
			l.headerProblem(OverrideError{o, NoSuchColumn, l.headerColumns()})
		case len(columns) > 1 && o.Role != call.RoleKeep:
			l.headerProblem(OverrideError{o, HeaderIsRepeated, labels(columns...)}, columns...)
		case columns[0].role != "":
			l.headerProblem(OverrideError{o, ColumnHasARole, labels(columns[0])}, columns[0])
		case !mayRepeat && l.column(o.Role) != nil:
			l.headerProblem(OverrideError{o, RoleHasAColumn, nil}, l.column(o.Role), columns[0])
		default:
			for _, c := range columns {
				c.role, c.named, c.place = o.Role, true, cmp.Or(o.place, i+1)
			}
		}
	}
}

// namedBy finds the columns that have an override's header, or else the one that has its letter.
func (l *layout) namedBy(o Override) []*column {
	columns := l.headed(o.Column)
	index, isLetter := sheet.ColumnNumber(o.Column)
	if columns == nil && isLetter && index < len(l.columns) {
		return []*column{l.columns[index]}
	}
	return columns
}

// shareOverrides gives each override that names no table to the first that has its header, or else to the main one.
// Each table takes an id: one by its header if it can, and else the next by letter.
func shareOverrides(tables []*layout) {
	main := tables[0]
	all := slices.DeleteFunc(slices.Clone(main.overrides), func(o Override) bool { return o.File != "" })
	for _, l := range tables {
		l.overrides = slices.DeleteFunc(l.overrides, func(o Override) bool { return o.File == "" })
	}
	var ids []Override
	for i, o := range all {
		o.place = i + 1
		has := func(l *layout) bool { return l.headed(o.Column) != nil }
		lacksID := func(l *layout) bool { return has(l) && !l.overridden(call.RoleID) }
		if o.Role != call.RoleID {
			l := tables[max(0, slices.IndexFunc(tables, has))]
			l.overrides = append(l.overrides, o)
		} else if at := slices.IndexFunc(tables, lacksID); at >= 0 && !o.isRowNumber() {
			tables[at].overrides = append(tables[at].overrides, o)
		} else {
			ids = append(ids, o)
		}
	}
	for _, o := range ids {
		l := tables[max(0, slices.IndexFunc(tables, func(l *layout) bool { return !l.overridden(call.RoleID) }))]
		l.overrides = append(l.overrides, o)
	}
	// One header may be that of the id in every table.
	for _, l := range tables[1:] {
		for _, o := range main.overrides {
			if o.Role == call.RoleID && !l.overridden(call.RoleID) && l.headed(o.Column) != nil {
				l.overrides = append(l.overrides, o)
			}
		}
	}
}
