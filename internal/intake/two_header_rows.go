package intake

import (
	"cmp"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
)

// surveyCodes starts each cell of the row that Qualtrics puts below its header.
const surveyCodes = `{"ImportId":`

// withSecondRow joins a header, which is top[at], to the row below or above it, if the two are one header.
func (r *reading) withSecondRow(l *layout, top []sheet.Row, at int) *layout {
	join := func(upper, lower sheet.Row) *layout {
		lower.Width = max(lower.Width, upper.Width)
		joined := r.newLayout(l.table, l.kind, lower, l.kind.joinedColumns(upper, lower))
		joined.twoRows = true
		return joined
	}
	isWhole := func(l *layout) bool { return l.likeness().all == len(l.kind.distinctive) }

	if below := top[at+1:]; len(below) > 0 && below[0].Number == l.header.Number+1 && l.goesOnIn(below[0], below[1:]) {
		lower := r.newLayout(l.table, l.kind, below[0], columnsOf(below[0]))
		if isWhole(lower) && l.kind.contents == Students {
			return lower
		}
		return join(l.header, below[0])
	}
	if at == 0 || top[at-1].Number != l.header.Number-1 || isWhole(l) {
		return l
	}
	above := top[at-1]
	if joined := join(above, l.header); joined.likeness().all > l.likeness().all {
		return joined
	}
	for i, cell := range above.Cells {
		if l.widen(i + 1); cell.IsOwn() && !isTitle(above) {
			l.columns[i].lines = []string{l.columns[i].header, cell.Text} // in a grid, it may name the university
		}
	}
	return l
}

// goesOnIn reports whether the row below a header is its second row, and nobody's data.
func (l *layout) goesOnIn(next sheet.Row, data []sheet.Row) bool {
	keys, numbers := l.claimants(l.kind.key), l.claimants(l.kind.number)
	isData := func(c *column) bool { return next.At(c.index).IsOwn() && !l.kind.isHeaderWord(next.At(c.index).Text) }
	hasNumber := func(c *column) bool { return next.At(c.index).IsOwn() && isNumber(next.At(c.index)) }
	isCodes := strings.HasPrefix(next.Cells[0].Text, surveyCodes)
	if keys == nil && numbers == nil || isCodes || slices.ContainsFunc(numbers, hasNumber) {
		return false
	}

	var mergedDown, underSpan bool
	overPlaces := 0 // cells of text, over columns of places
	for i, cell := range next.Cells {
		mergedDown = mergedDown || cell.FromAbove
		if !cell.IsOwn() {
			continue
		}
		underSpan = underSpan || !l.header.At(i).IsOwn()
		if !isPlace(cell) && slices.ContainsFunc(data, func(row sheet.Row) bool { return isPlace(row.At(i)) }) {
			overPlaces++
		}
	}
	if slices.ContainsFunc(keys, isData) {
		return mergedDown || numbers != nil && underSpan && overPlaces > 1 // as some survey programs write a grid
	}
	return mergedDown || underSpan || overPlaces > 1
}

// claimants lists the columns that have the strongest claim to each of some roles, or that the user named for it.
func (l *layout) claimants(roles []call.Role) []*column {
	var columns []*column
	for _, role := range roles {
		if i := slices.IndexFunc(l.overrides, func(o Override) bool { return o.Role == role }); i >= 0 {
			columns = append(columns, l.namedBy(l.overrides[i])...)
		} else {
			columns = append(columns, l.candidates(role)...)
		}
	}
	return columns
}

// isHeaderWord is false for a word with a number, such as P1, which can be an id.
func (k tableKind) isHeaderWord(text string) bool {
	return slices.ContainsFunc(header.Meanings(text), func(m header.Meaning) bool {
		return m.Role != call.RoleChoice && slices.Contains(k.roles, m.Role)
	})
}

// joinedColumns makes the columns of a header in two rows.
func (k tableKind) joinedColumns(upper, lower sheet.Row) []*column {
	columns := make([]*column, max(len(upper.Cells), len(lower.Cells)))
	spanning := "" // in CSV, a merged cell leaves its text in the first column only
	for i := range columns {
		above, below := upper.At(i), lower.At(i)
		if !below.IsOwn() {
			columns[i], spanning = &column{header: cmp.Or(below.Text, above.Text), merged: !above.IsOwn()}, ""
			continue
		}
		spanning = cmp.Or(above.Text, spanning)
		spans := !above.IsOwn() || !upper.At(i+1).IsOwn() && lower.At(i+1).IsOwn()
		columns[i] = &column{lines: []string{below.Text, spanning}, header: below.Text}
		if isPlace(below) || above.Text != "" {
			columns[i].header = k.joinedHeader(spanning, below.Text, spans)
		}
	}
	return columns
}

// joinedHeader is whichever says the most of the upper text, the lower one, and both.
func (k tableKind) joinedHeader(upper, lower string, spans bool) string {
	says := func(text string, ofChoice bool) bool {
		return slices.ContainsFunc(header.Meanings(text), func(m header.Meaning) bool {
			return !m.Loose && slices.Contains(k.roles, m.Role) &&
				(!ofChoice || m.Role == call.RoleChoice && m.Number > 0)
		})
	}
	both := upper + " " + lower
	switch {
	case upper == "" || says(lower, true):
		return lower
	case says(both, true):
		return both
	case says(lower, false):
		return lower
	case says(upper, false) && !spans:
		return upper
	}
	return both
}
