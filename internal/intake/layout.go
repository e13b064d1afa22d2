package intake

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// layout is a table whose header has been found, and the roles of its columns.
type layout struct {
	table     *sheet.Table
	kind      tableKind
	header    sheet.Row // the lower of two; its number is 0 if there is none
	twoRows   bool
	codesRow  int // the row of a survey program's own codes, below the header, or 0
	columns   []*column
	overrides []Override
	extended  bool // words beyond the core give roles
	shape     Shape
	problems  refusal.List

	sample   []record // the first rows below the header
	isSample bool     // and the table has more
}

// column is a column of a layout.
type column struct {
	layout   *layout
	index    int
	header   string
	lines    []string // of a header in two rows, the lower first; or else any text above it
	merged   bool     // its header is that of the column to its left
	meanings []header.Meaning

	role       call.Role
	place      int  // among the columns that have the same role, from 1
	named      bool // by the user
	kept       bool // by the call being amended, so it has no role
	university call.University

	file  int       // which of a record's rows has its cell
	twins []*column // of joined tables, with the same header
}

// record is a row of a table, then the row of each joined table that has the same student, or a row numbered 0.
type record []sheet.Row

// at is a column's cell, or a twin's if that is empty. The column may be nil.
func (r record) at(c *column) sheet.Cell {
	if c == nil {
		return sheet.Cell{}
	} else if c.twins != nil {
		c = r.filled(c)
	}
	return r[c.file].At(c.index)
}

// filled is the first of a column and its twins that has a value.
func (r record) filled(c *column) *column {
	for _, twin := range c.twins {
		if r[c.file].At(c.index).IsEmpty() && !r[twin.file].At(twin.index).IsEmpty() {
			return twin
		}
	}
	return c
}

// lacks reports whether none of the tables that have the column has a row for the student.
func (r record) lacks(c *column) bool {
	hasRow := func(c *column) bool { return r[c.file].Number > 0 }
	return c != nil && !hasRow(c) && !slices.ContainsFunc(c.twins, hasRow)
}

// place is where a column's cell is.
func (r record) place(c *column) refusal.Place {
	c = r.filled(c)
	return c.at(r[c.file].Number)
}

func (c *column) at(row int) refusal.Place {
	place := c.layout.table.Place(row)
	place.Column = c.label()
	return place
}

func (c *column) headerCell() refusal.Place { return c.at(c.layout.header.Number) }

// label leaves out a merged header that belongs to another column only, since naming it would name that one.
func (c *column) label() refusal.Column {
	if c.merged && c.role != call.RoleChoice {
		return refusal.Column{Letter: sheet.ColumnLetter(c.index)}
	}
	return refusal.Column{Letter: sheet.ColumnLetter(c.index), Header: c.header}
}

func labels(columns ...*column) refusal.Columns {
	all := make(refusal.Columns, len(columns))
	for i, c := range columns {
		all[i] = c.label()
		if c.file > 0 {
			all[i].File = c.layout.table.File
		}
	}
	return all
}

// rows yields the rows below the header.
func (l *layout) rows() iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		for row, err := range l.table.Rows {
			if (err != nil || row.Number > max(l.header.Number, l.codesRow)) && !yield(row, err) {
				return
			}
		}
	}
}

// takeSample keeps the first rows, and adds the columns that only they show. Reading the rows will meet any error.
func (l *layout) takeSample(hidden HiddenRule) {
	const sampleRows, sampleCells = 1000, 100_000
	cells := 0
	for row, err := range l.rows() {
		if l.isSample = err != nil || len(l.sample) == sampleRows || cells > sampleCells; l.isSample {
			break
		}
		if row.Hidden && hidden == SkipHidden {
			continue
		}
		row.Cells, cells = slices.Clone(row.Cells), cells+len(row.Cells)
		l.sample = append(l.sample, record{row})
		l.widen(max(len(row.Cells), min(row.Width, call.MaxColumns)))
	}
}

// widen adds columns without a header, up to the given number.
func (l *layout) widen(width int) {
	for len(l.columns) < width {
		l.columns = append(l.columns, &column{layout: l, index: len(l.columns)})
	}
}

// share counts a column's cells in the sample that say something, and those of them that fit.
func (l *layout) share(c *column, fits func(sheet.Cell) bool) (fitting, all int) {
	const enough = 200
	for _, r := range l.sample {
		if cell := r.at(c); all < enough && !cell.FromLeft &&
			!header.IsNoChoice(strings.Trim(cell.Text, listSeparators)) {
			all++
			if fits(cell) {
				fitting++
			}
		}
	}
	return fitting, all
}

// mostly reports whether more than half of a column's cells in the sample fit.
func (l *layout) mostly(c *column, fits func(sheet.Cell) bool) bool {
	fitting, all := l.share(c, fits)
	return 2*fitting > all
}

func (l *layout) isBlank(c *column) bool {
	_, all := l.share(c, func(sheet.Cell) bool { return false })
	return all == 0
}

// where lists the columns that pass a test.
func (l *layout) where(test func(*column) bool) []*column {
	var columns []*column
	for _, c := range l.columns {
		if test(c) {
			columns = append(columns, c)
		}
	}
	return columns
}

// headed finds the columns that have the given header. A merged header is that of its first column.
func (l *layout) headed(text string) []*column {
	folded := usertext.Fold(text)
	return l.where(func(c *column) bool { return !c.merged && c.header != "" && usertext.Fold(c.header) == folded })
}

// headerColumns lists the first columns that have a header, to show what the table has.
func (l *layout) headerColumns() refusal.Columns {
	columns := l.where(func(c *column) bool { return c.header != "" })
	return labels(columns[:min(len(columns), 30)]...)
}

// aboutHeader is a finding about the header, or about some of its cells.
func (l *layout) aboutHeader(err error, columns ...*column) Finding {
	var cells []refusal.Place
	for _, c := range columns {
		cells = append(cells, c.headerCell())
	}
	return findingAt(l.table.Place(l.header.Number), err, cells...)
}

func (l *layout) headerProblem(err error, columns ...*column) {
	l.problems.Add(l.aboutHeader(err, columns...))
}

func (l *layout) headerProblemText(text string) {
	l.headerProblem(errors.New(text))
}

// checkRow catches a row whose cells would each get the wrong advice: the header again, as where two exports were
// pasted together, or a row that a delimiter inside an unquoted cell has shifted.
func (l *layout) checkRow(row sheet.Row) error {
	sameText := func(a, b sheet.Cell) bool { return a.Text == b.Text }
	if len(row.Cells) > 1 && slices.EqualFunc(row.Cells, l.header.Cells, sameText) {
		return l.table.Place(row.Number).Errorf("the row repeats the header; delete it")
	}
	if l.header.Width > 0 && len(row.Cells) > l.header.Width {
		return l.table.Place(row.Number).Errorf("the row has %d cells but the header has %d; "+
			"put quotation marks around a cell that contains %q, or add the missing header",
			len(row.Cells), l.header.Width, l.table.Delimiter)
	}
	return nil
}
