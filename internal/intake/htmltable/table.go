package htmltable

import (
	"bytes"
	"cmp"
	"strings"

	"golang.org/x/net/html/atom"

	"erasmus/internal/call"
	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
)

// table follows the tags inside one table. As in a browser, the end tags of rows and cells may be left out.
type table struct {
	builder      *sheet.Builder
	coveredUntil []int // by column: the last row that a cell from above spans

	inRow  bool
	row    look
	column int
	cell   *tag // nil between cells
	text   []byte

	filledCells int
	lastText    string
}

func newTable(described *sheet.Table, budget *sheet.Budget) *table {
	return &table{builder: sheet.NewBuilder(described, budget)}
}

func (t *table) start(tag tag) (err error) {
	switch tag.name {
	case atom.Tr:
		err = t.endRow()
		t.inRow, t.row = true, tag.look
	case atom.Td, atom.Th:
		err = t.endCell()
		t.inRow, t.cell = true, &tag
	case atom.Br, atom.P, atom.Div, atom.Li:
		t.breakLine()
	default:
	}
	if t.cell != nil && len(t.text) == 0 {
		t.cell.struck = t.cell.struck || tag.struck
	}
	return err
}

func (t *table) end(name atom.Atom) error {
	switch name {
	case atom.Tr:
		return t.endRow()
	case atom.Td, atom.Th:
		return t.endCell()
	case atom.P, atom.Div, atom.Li:
		t.breakLine()
	default:
	}
	return nil
}

func (t *table) breakLine() {
	if t.text = bytes.TrimRight(t.text, " \n"); len(t.text) > 0 {
		t.text = append(t.text, '\n')
	}
}

// addText shows any run of white space as one space, as a browser does.
func (t *table) addText(text []byte) error {
	if t.cell == nil {
		return nil
	}
	for _, b := range text {
		if b != ' ' && b != '\n' && b != '\t' {
			t.text = append(t.text, b)
		} else if last := len(t.text) - 1; last >= 0 && t.text[last] != ' ' && t.text[last] != '\n' {
			t.text = append(t.text, ' ')
		}
	}
	if len(t.text) > sheet.MaxCellBytes {
		return sheet.ErrLongCell
	}
	return nil
}

func (t *table) endCell() error {
	if t.cell == nil {
		return nil
	}
	tag, text, row := *t.cell, strings.TrimSpace(string(t.text)), t.builder.RowNumber()
	t.cell, t.text = nil, t.text[:0]
	for t.column < len(t.coveredUntil) && t.coveredUntil[t.column] >= row {
		t.column++
	}
	first := t.column
	t.column += tag.columns
	for column := first; tag.rows > 1 && column < min(t.column, call.MaxColumns); column++ {
		for len(t.coveredUntil) <= column {
			t.coveredUntil = append(t.coveredUntil, 0)
		}
		t.coveredUntil[column] = row + tag.rows - 1
	}
	if text == "" {
		return nil
	}
	t.filledCells, t.lastText = t.filledCells+1, text
	cell := cellOf(text, tag.number)
	cell.Struck = tag.struck || t.row.struck
	t.builder.Set(first, 1, cell)
	return t.builder.Merge(first, tag.rows, tag.columns)
}

// cellOf uses the exact value of what is shown as a number. A date has one too, which is a count of days.
func cellOf(text, number string) sheet.Cell {
	if number == "" || strings.Trim(text, "0123456789.,% ") != "" || strings.Count(text, ".") > 1 {
		return sheet.Cell{Text: sheet.UnwrapLiteral(text)}
	}
	format := numberformat.Format{Percent: strings.HasSuffix(text, "%")}
	if !strings.ContainsAny(text, "., ") {
		format.Digits = len(text)
	}
	return format.Cell(number, false)
}

func (t *table) endRow() error {
	if !t.inRow {
		return nil
	}
	err := cmp.Or(t.endCell(), t.builder.EndRow(1, t.row.hidden))
	t.inRow, t.row, t.column = false, look{}, 0
	return err
}
