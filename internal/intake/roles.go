package intake

import (
	"cmp"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
)

// meaning is the column's strongest claim to a role, among the words in use.
func (c *column) meaning(role call.Role, extended bool) (strongest header.Meaning, ok bool) {
	for _, m := range c.meanings {
		if m.Role == role && m.Strength > strongest.Strength && (extended || !m.IsExtended()) {
			strongest, ok = m, true
		}
	}
	return strongest, ok && c.isFree()
}

// isFree reports whether the column can still be given a role.
func (c *column) isFree() bool { return c.role == "" && !c.kept }

// means reports whether any word would give the column a role, even if it has another.
func (c *column) means(role call.Role) bool {
	return slices.ContainsFunc(c.meanings, func(m header.Meaning) bool { return m.Role == role })
}

// candidates are the free columns with the strongest claim to a role.
func (l *layout) candidates(role call.Role) []*column {
	return strongest(l.columns, role, l.extended)
}

func strongest(columns []*column, role call.Role, extended bool) []*column {
	var best []*column
	strength := 0
	for _, c := range columns {
		if m, ok := c.meaning(role, extended); ok && m.Strength > strength {
			best, strength = []*column{c}, m.Strength
		} else if ok && m.Strength == strength {
			best = append(best, c)
		}
	}
	return best
}

// column is the column that has a role, or nil.
func (l *layout) column(role call.Role) *column {
	if columns := l.columnsFor(role); columns != nil {
		return columns[0]
	}
	return nil
}

// columnsFor lists the columns that have a role, in the order of their places.
func (l *layout) columnsFor(role call.Role) []*column {
	columns := l.where(func(c *column) bool { return c.role == role })
	slices.SortStableFunc(columns, func(a, b *column) int { return cmp.Compare(a.place, b.place) })
	return columns
}

// assign gives a role to the one column that claims it, and records a problem if several do.
func (l *layout) assign(role call.Role) (claimed bool) {
	return l.overridden(role) || l.assignOneOf(l.candidates(role), role)
}

func (l *layout) assignOneOf(columns []*column, role call.Role) (claimed bool) {
	if len(columns) > 1 {
		canOverride := slices.Contains(Overridable, role) && l.kind.contents != Entries
		problem := AmbiguousRoleError{Role: role, Columns: labels(columns...), CanOverride: canOverride}
		l.headerProblem(problem, columns...)
	} else if len(columns) == 1 {
		columns[0].role = role
	}
	return len(columns) > 0
}

// disregard keeps columns from being recognised by their headers.
func disregard(columns []*column) {
	for _, c := range columns {
		c.meanings = nil
	}
}
