package intake

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// Override is the user's word on which column has a role.
type Override struct {
	Role   Role
	Column string // a header or a letter
}

var overridable = []Role{roleID, roleScore, roleChoice, roleName, roleTiebreak, roleCode, roleUniversity, roleSeats}

// ParseOverride reads the ROLE=HEADER of --column.
func ParseOverride(text string) (Override, error) {
	role, column, _ := strings.Cut(text, "=")
	override := Override{Role(strings.ToLower(strings.TrimSpace(role))), strings.TrimSpace(column)}
	if !slices.Contains(overridable, override.Role) || override.Column == "" {
		return Override{}, fmt.Errorf("write ROLE=HEADER or ROLE=LETTER, where ROLE is one of %v", overridable)
	}
	return override, nil
}

// kind is a kind of table.
type kind struct {
	name  string
	roles []Role
	// telling roles are those that other kinds of table, and notes, do not have.
	telling []Role
}

var (
	studentsKind = kind{
		name:    "students",
		roles:   []Role{roleID, roleScore, roleChoice, roleTiebreak, roleName, roleFirstName, roleLastName},
		telling: []Role{roleID, roleScore, roleChoice},
	}
	universitiesKind = kind{name: "universities", roles: []Role{roleCode, roleUniversity, roleSeats}, telling: []Role{roleSeats}}
	entriesKind      = kind{
		name:    "answers or decisions",
		roles:   []Role{roleID, roleAnswer, roleUniversity, roleCode, roleReason},
		telling: []Role{roleID, roleAnswer, roleReason},
	}
)

// absent is the column of a role that a table lacks.
const absent = -1

// layout is a table whose header row has been found, and the roles of its columns.
type layout struct {
	table     *sheet.Table
	header    sheet.Row
	meanings  [][]meaning // by column
	overrides []Override
	fixed     bool         // the command has no --column
	roles     map[int]Role // by column
	choices   []int        // columns, best choice first
	problems  domain.Messages
}

// findHeader picks the row, near the top, that names the most roles, and then the widest.
// It returns nil for an empty table.
func (r *Reader) findHeader(table *sheet.Table, k kind) (*layout, error) {
	const rowsSearched = 30
	overrides := slices.DeleteFunc(slices.Clone(r.Columns), func(o Override) bool { return !slices.Contains(k.roles, o.Role) })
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
		if best == nil || l.isBetterHeader(best, k) {
			best = l
		}
		if searched++; searched == rowsSearched || best.count(k.telling) == len(k.telling) && best.count(k.roles) > 1 {
			break
		}
	}
	return best, nil
}

func (l *layout) isBetterHeader(earlier *layout, k kind) bool {
	if roles, earlierRoles := l.count(k.roles), earlier.count(k.roles); roles != earlierRoles {
		// A single known word further down is more likely a student's than a header's.
		return roles > earlierRoles && (roles > 1 || earlier.isTitle())
	}
	return earlier.isTitle() && !l.isTitle()
}

func (l *layout) isTitle() bool {
	return len(slices.DeleteFunc(slices.Clone(l.header.Cells), func(c sheet.Cell) bool { return c.Text == "" })) < 2
}

// count is how many of the roles the header names.
func (l *layout) count(roles []Role) int {
	count := 0
	for _, role := range roles {
		overridden := slices.ContainsFunc(l.overrides, func(o Override) bool { return o.Role == role && len(l.headed(o.Column)) > 0 })
		if overridden || len(l.candidates(role, anyNumber)) > 0 {
			count++
		}
	}
	return count
}

func (r *Reader) looksLike(table *sheet.Table, k kind) bool {
	l, err := r.findHeader(table, k)
	if err != nil {
		r.Notify(fmt.Sprintf("%v (so this sheet is not searched for %s)", err, k.name))
	}
	return err == nil && l != nil && l.count(k.telling) > 0 && l.count(k.roles) > 1
}

// chooseTable picks the named sheet, or else the one that is most like the kind.
func (r *Reader) chooseTable(tables []*sheet.Table, k kind, name string) (*layout, error) {
	file := tables[0].File
	if name != "" {
		named := slices.IndexFunc(tables, func(t *sheet.Table) bool { return usertext.Fold(t.Sheet) == usertext.Fold(name) })
		if tables[0].Sheet == "" {
			return nil, fmt.Errorf("%w: %s is no workbook, so --sheet does not apply", ErrWrongOption, file)
		} else if named < 0 {
			return nil, fmt.Errorf("%s: there is no sheet %s, only %s", file, usertext.Quote(name), sheetNames(tables))
		}
		tables = tables[named : named+1]
	}

	var best []*sheet.Table
	var chosen *layout
	bestLikeness := -1
	for _, table := range tables {
		l, err := r.findHeader(table, k)
		if err != nil {
			return nil, err
		} else if l == nil {
			continue
		}
		likeness := 2 * l.count(k.telling)
		if !table.Hidden {
			likeness++
		}
		if likeness > bestLikeness {
			best, chosen, bestLikeness = nil, l, likeness
		}
		if likeness == bestLikeness {
			best = append(best, table)
		}
	}
	switch {
	case chosen == nil:
		return nil, fmt.Errorf("%s: the table is empty; it needs a header row, then the %s", file, k.name)
	case len(best) > 1 && k.name == universitiesKind.name:
		return nil, fmt.Errorf("%s: the universities could be on the sheets %s; save the right one by itself and pass it to --universities", file, sheetNames(best))
	case len(best) > 1:
		return nil, fmt.Errorf("%s: the %s could be on the sheets %s; choose one with --sheet NAME", file, k.name, sheetNames(best))
	}
	return chosen, nil
}

func sheetNames(tables []*sheet.Table) string {
	names := make([]string, len(tables))
	for i, table := range tables {
		names[i] = usertext.Quote(table.Sheet)
	}
	return english.Enumerate(names)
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
func (l *layout) label(column int) string {
	if header := l.header.At(column).Text; header != "" {
		return fmt.Sprintf("%s (%s)", sheet.ColumnLetter(column), usertext.OneLine(usertext.Shorten(header, 40)))
	}
	return sheet.ColumnLetter(column)
}

func (l *layout) labels(columns []int) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = l.label(column)
	}
	return english.Enumerate(labels)
}

// at starts a message about a cell.
func (l *layout) at(row sheet.Row, column int) string {
	return fmt.Sprintf("%s: column %s", l.table.Where(row.Number), l.label(column))
}

// describe tells the user how the table is being read.
func (l *layout) describe() string {
	var parts []string
	var results []int
	for column := range domain.MaxColumns {
		if role, ok := l.roles[column]; role == roleResult {
			results = append(results, column)
		} else if ok && role != roleChoice {
			parts = append(parts, fmt.Sprintf("%s in %s", role, l.label(column)))
		}
	}
	if len(l.choices) > 0 {
		parts = append(parts, "choices in "+l.labels(l.choices))
	}
	if results != nil {
		parts = append(parts, "ignoring the exported results in "+l.labels(results))
	}
	return fmt.Sprintf("%s: %s; %s", l.table.File, l.table.Format, strings.Join(parts, ", "))
}
