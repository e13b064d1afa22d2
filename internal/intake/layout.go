package intake

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
)

// absent is the column of a role that a table lacks.
const absent = -1

// layout is a table whose header row has been found, and the roles of its columns.
type layout struct {
	table       *sheet.Table
	header      sheet.Row
	meanings    [][]meaning // by column
	overrides   []Override
	noOverrides bool         // none can be given for this table
	roles       map[int]Role // by column
	choices     []int        // columns, best choice first
	problems    refusal.List
}

// findHeader picks the row, near the top, that names the most roles, and then the widest.
// It returns nil for an empty table.
func (r *Reader) findHeader(table *sheet.Table, kind tableKind) (*layout, error) {
	const rowsSearched = 30
	overrides := slices.DeleteFunc(slices.Clone(r.Columns), func(o Override) bool {
		return !slices.Contains(kind.roles, o.Role)
	})
	var best *layout
	searched := 0
	for row, err := range table.Rows {
		if err != nil {
			return nil, err
		}
		row.Cells = slices.Clone(row.Cells)
		l := &layout{table: table, header: row, overrides: overrides, roles: map[int]Role{}}
		for _, cell := range row.Cells {
			l.meanings = append(l.meanings, meanings(cell.Text))
		}
		if best == nil || l.isBetterHeader(best, kind) {
			best = l
		}
		searched++
		isCertain := best.count(kind.distinctive) == len(kind.distinctive) && best.count(kind.roles) > 1
		if isCertain || searched == rowsSearched {
			break
		}
	}
	return best, nil
}

func (l *layout) isBetterHeader(earlier *layout, kind tableKind) bool {
	if roles, earlierRoles := l.count(kind.roles), earlier.count(kind.roles); roles != earlierRoles {
		// A row further down with just one known word is more likely data than the header.
		return roles > earlierRoles && (roles > 1 || earlier.isTitle())
	}
	return earlier.isTitle() && !l.isTitle()
}

// isTitle reports whether the row has text in one cell at most.
func (l *layout) isTitle() bool {
	filled := slices.DeleteFunc(slices.Clone(l.header.Cells), func(c sheet.Cell) bool { return c.Text == "" })
	return len(filled) < 2
}

// count is how many of the roles the header names.
func (l *layout) count(roles []Role) int {
	count := 0
	for _, role := range roles {
		overridden := slices.ContainsFunc(l.overrides, func(o Override) bool {
			return o.Role == role && len(l.headed(o.Column)) > 0
		})
		if overridden || len(l.candidates(role, anyNumber)) > 0 {
			count++
		}
	}
	return count
}

// rows yields the rows below the header.
func (l *layout) rows() iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		for row, err := range l.table.Rows {
			if (err != nil || row.Number > l.header.Number) && !yield(row, err) {
				return
			}
		}
	}
}

// label names a column for a message.
func (l *layout) label(column int) refusal.Column {
	return refusal.Column{Letter: sheet.ColumnLetter(column), Header: l.header.At(column).Text}
}

func (l *layout) labels(columns ...int) refusal.Columns {
	labels := make(refusal.Columns, len(columns))
	for i, column := range columns {
		labels[i] = l.label(column)
	}
	return labels
}

// at is the place of a cell.
func (l *layout) at(row sheet.Row, column int) refusal.Place {
	place := l.table.Place(row.Number)
	place.Column = l.label(column)
	return place
}

// describe tells the user how the table is being read.
func (l *layout) describe() string {
	var parts []string
	var results []int
	for column := range call.MaxColumns {
		if role, ok := l.roles[column]; role == RoleResult {
			results = append(results, column)
		} else if ok && role != RoleChoice {
			parts = append(parts, fmt.Sprintf("%s in %s", role, l.label(column)))
		}
	}
	if len(l.choices) > 0 {
		parts = append(parts, "choices in "+l.labels(l.choices...).String())
	}
	if results != nil {
		parts = append(parts, "ignoring the exported results in "+l.labels(results...).String())
	}
	return fmt.Sprintf("%s: %s; %s", l.table.File, l.table.Format, strings.Join(parts, ", "))
}
