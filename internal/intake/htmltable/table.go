package htmltable

import (
	"cmp"
	"strings"

	"golang.org/x/net/html/atom"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
)

// table follows the tags inside one table. As in a browser, the end tags of rows and cells may be left out.
type table struct {
	builder      *sheet.Builder
	coveredUntil []int // by column: the last row that a cell from above spans

	section, row look
	inRow        bool
	column       int
	cell         cell

	// The table as text, up to maxInnerTableBytes, in case it is inside a cell.
	lines      []string
	textBytes  int
	lastRow    int
	hasWideRow bool
}

const maxInnerTableBytes = 4 << 10

func newTable(described *sheet.Table, budget *sheet.Budget) *table {
	return &table{builder: sheet.NewBuilder(described, budget)}
}

func (t *table) start(tag tag) (err error) {
	switch tag.name {
	case atom.Thead, atom.Tbody, atom.Tfoot:
		err = t.endSection()
		t.section = tag.look
	case atom.Tr:
		err = t.endRow()
		t.inRow, t.row = true, tag.and(t.section)
	case atom.Td, atom.Th:
		err = t.endCell()
		t.inRow, t.cell = true, cell{tag: tag, isOpen: true, text: t.cell.text[:0]}
	default:
		return t.cell.start(tag)
	}
	return err
}

func (t *table) end(name atom.Atom) error {
	switch name {
	case atom.Thead, atom.Tbody, atom.Tfoot:
		return t.endSection()
	case atom.Tr:
		return t.endRow()
	case atom.Td, atom.Th:
		return t.endCell()
	default:
		t.cell.end(name)
		return nil
	}
}

func (t *table) addLines(lines []string) error {
	for _, line := range lines {
		t.cell.breakLine()
		if err := t.cell.addText([]byte(line)); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) endCell() error {
	if !t.cell.isOpen {
		return nil
	}
	t.cell.isOpen = false
	column, text := t.place(t.cell.tag), strings.TrimSpace(string(t.cell.text))
	if text == "" {
		return nil
	}
	t.keepAsText(text)
	value := valueOf(text, t.cell.number)
	value.Struck = t.cell.struck || t.row.struck
	t.builder.Set(column, 1, value)
	return t.builder.Merge(column, t.cell.rows, t.cell.columns)
}

// place takes the next columns that no cell from above covers, and returns the first.
func (t *table) place(cell tag) int {
	row := t.builder.RowNumber()
	for t.column < len(t.coveredUntil) && t.coveredUntil[t.column] >= row {
		t.column++
	}
	first := t.column
	t.column += cell.columns
	for column := first; cell.rows > 1 && column < min(t.column, call.MaxColumns); column++ {
		for len(t.coveredUntil) <= column {
			t.coveredUntil = append(t.coveredUntil, 0)
		}
		t.coveredUntil[column] = row + cell.rows - 1
	}
	return first
}

func (t *table) keepAsText(text string) {
	switch t.textBytes += len(text); {
	case t.textBytes > maxInnerTableBytes:
	case t.lastRow == t.builder.RowNumber():
		t.lines[len(t.lines)-1] += " " + text
		t.hasWideRow = true
	default:
		t.lines, t.lastRow = append(t.lines, text), t.builder.RowNumber()
	}
}

func (t *table) endRow() error {
	if !t.inRow {
		return nil
	}
	err := cmp.Or(t.endCell(), t.builder.EndRow(1, t.row.hidden))
	t.inRow, t.row, t.column = false, look{}, 0
	return err
}

// endSection ends the head, a body or the foot, past which no cell spans.
func (t *table) endSection() error {
	err := t.endRow()
	t.builder.EndMerges()
	t.section, t.coveredUntil = look{}, t.coveredUntil[:0]
	return err
}
