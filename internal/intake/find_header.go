package intake

import (
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
)

// findHeader picks the row, near the top, that names the most roles, and joins it to a neighbour if the header has
// two rows. It returns nil for an empty table.
func (r *reading) findHeader(table *sheet.Table, kind tableKind) (*layout, error) {
	const rowsSearched, rowsBelow = 30, 20
	var (
		top      []sheet.Row
		best     *layout
		at       int // best's place in top
		searches = true
	)
	for row, err := range table.Rows {
		if err != nil && searches {
			return nil, err
		} else if err != nil || !searches && len(top) > at+rowsBelow {
			break
		}
		row.Cells = slices.Clone(row.Cells)
		top = append(top, row)
		if !searches {
			continue
		}
		if l := r.newLayout(table, kind, row, columnsOf(row)); best == nil || l.isBetterHeader(best) {
			best, at = l, len(top)-1
		}
		isCertain := best.likeness().core == len(kind.distinctive) && best.count(kind.roles, true) > 1
		searches = !isCertain && len(top) < rowsSearched
	}
	if best == nil {
		return nil, nil
	}
	best = r.withSecondRow(best, top, at)
	for _, row := range top {
		if row.Number == best.header.Number+1 && strings.HasPrefix(row.Cells[0].Text, surveyCodes) {
			best.codesRow = row.Number
		}
	}
	return best, nil
}

// columnsOf makes the columns of a header in one row.
func columnsOf(row sheet.Row) []*column {
	columns := make([]*column, len(row.Cells))
	for i, cell := range row.Cells {
		columns[i] = &column{header: cell.Text, merged: cell.FromLeft}
	}
	return columns
}

func (r *reading) newLayout(table *sheet.Table, kind tableKind, row sheet.Row, columns []*column) *layout {
	l := &layout{table: table, kind: kind, header: row, columns: columns, extended: true}
	for _, o := range r.Columns {
		isForTable := o.File == "" || o.File == table.File && o.Sheet == table.Sheet
		if isForTable && (slices.Contains(kind.roles, o.Role) || o.Role == call.RoleKeep && kind.contents == Entries) {
			l.overrides = append(l.overrides, o)
		}
	}
	for i, c := range columns {
		c.layout, c.index = l, i
		if c.header != "" && !c.merged {
			c.meanings = r.meaningsOf(c.header)
		}
	}
	l.widen(min(row.Width, call.MaxColumns))
	l.recall(r.amended)
	return l
}

// meaningsOf works each text out once, since the top rows of a workbook's sheets repeat many.
func (r *reading) meaningsOf(text string) []header.Meaning {
	meanings, known := r.meanings[text]
	if !known {
		meanings = header.Meanings(text)
		r.meanings[text] = meanings
	}
	return slices.Clone(meanings)
}

func (l *layout) isBetterHeader(earlier *layout) bool {
	// What the core words can read is the header, whatever other words make of the rows above it.
	if l.likeness().core == len(l.kind.distinctive) && l.count(l.kind.roles, false) > 1 {
		return l.count(l.kind.roles, false) > earlier.count(l.kind.roles, false)
	}
	if roles, earlierRoles := l.count(l.kind.roles, true), earlier.count(l.kind.roles, true); roles != earlierRoles {
		// A row further down with just one known word is more likely data than the header.
		return roles > earlierRoles && (roles > 1 || isTitle(earlier.header))
	}
	return isTitle(earlier.header) && !isTitle(l.header)
}

// isTitle reports whether a row has text in one cell at most.
func isTitle(row sheet.Row) bool {
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(c sheet.Cell) bool { return c.Text == "" || c.FromLeft })
	return len(filled) < 2
}

// count is how many of the roles the header names, by the core words alone or by all.
func (l *layout) count(roles []call.Role, extended bool) int {
	count := 0
	for _, role := range roles {
		overridden := slices.ContainsFunc(l.overrides, func(o Override) bool {
			return o.Role == role && len(l.headed(o.Column)) > 0
		})
		if overridden || slices.ContainsFunc(l.columns, func(c *column) bool { return c.claims(role, extended) }) {
			count++
		}
	}
	return count
}

// names reports whether any word gives the role to a column.
func (l *layout) names(role call.Role) bool { return l.count([]call.Role{role}, true) > 0 }

// claims reports whether the column's header is enough to give it a role.
func (c *column) claims(role call.Role, extended bool) bool {
	return slices.ContainsFunc(c.meanings, func(m header.Meaning) bool {
		return m.Role == role && !m.Loose && (extended || !m.IsExtended())
	})
}

// likeness is how many of its kind's distinctive roles a header names.
type likeness struct{ core, all int }

func (l *layout) likeness() likeness {
	like := likeness{l.count(l.kind.distinctive, false), l.count(l.kind.distinctive, true)}
	if l.kind.contents == Students && !l.names(call.RoleScore) && l.names(call.RoleRank) {
		like.all++
	}
	return like
}
