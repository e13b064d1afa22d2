// Package sheet is a table of cells as every format of spreadsheet gives it.
// What the cells mean is for package intake.
package sheet

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
)

// Table is a CSV file, a sheet of a workbook, or a table of a web page.
type Table struct {
	File      string
	Sheet     string // empty for CSV
	Hidden    bool
	Delimiter byte   // 0 for a sheet
	Format    string // for the user: the encoding and delimiter, or the sheet

	// Rows yields the rows that are not empty, from the top each time it is
	// called. A row's Cells are reused for the next. An error ends it.
	Rows iter.Seq2[Row, error]
}

// Place is a row of the table, for a message.
func (t *Table) Place(row int) refusal.Place {
	return refusal.Place{File: t.File, Sheet: t.Sheet, Row: row}
}

// Row is a row up to its last cell that is not empty.
type Row struct {
	Number int // as a spreadsheet shows it, even after a cell of several lines
	Cells  []Cell
	Width  int  // in a CSV file, the number of cells with the empty ones; 0 in a sheet
	Hidden bool // by hand or by a filter
}

// At is the cell in a column counted from 0, which is empty outside the row.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Cell is one value. In a CSV file, it is always text.
type Cell struct {
	Text   string // tidied; for a number, with any leading zeros of its format
	Number string // the stored value, if a workbook holds the cell as a number
	Shown  string // a whole number with the letters and dashes that its format adds, if it adds any
	Fault  Fault
	IsDate bool // a number that is formatted as a date or a time
	Struck bool // through

	// The cell is covered by a merged one, which starts further left, or higher up, or both.
	FromLeft, FromAbove bool
}

// IsEmpty reports whether the cell has neither a value nor a formula that lacks one.
func (c Cell) IsEmpty() bool { return c.Text == "" && c.Fault == 0 }

// IsOwn reports whether the cell has a value that is no copy from a merged cell.
func (c Cell) IsOwn() bool { return !c.IsEmpty() && !c.FromLeft && !c.FromAbove }

// Boolean is a cell that holds TRUE or FALSE.
func Boolean(value bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(value))} }

// Fault is why a workbook's cell cannot be relied on.
type Fault uint8

// The faults.
const (
	ErrorValue   Fault = iota + 1 // such as #REF!
	Uncalculated                  // a formula that was saved with no result, or with a placeholder for one
	Rounded                       // a whole number past the 15 digits that Excel keeps
)

// Set puts a cell in its column, unless it is empty.
func (r *Row) Set(column int, cell Cell) error {
	if cell.IsEmpty() {
		return nil
	}
	if column >= call.MaxColumns {
		return fmt.Errorf("column %s has a value, but a table may have only %d columns; "+
			"delete what is to the right of the data", ColumnLetter(column), call.MaxColumns)
	}
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, Cell{})
	}
	r.Cells[column] = cell
	return nil
}

// ColumnLetter names a column, counted from 0, as spreadsheets do.
func ColumnLetter(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnLetter(column/26-1) + letter
}

// ColumnNumber is the inverse of ColumnLetter.
func ColumnNumber(letters string) (column int, ok bool) {
	for _, letter := range []byte(letters) {
		letter |= 0x20 // to lower case
		if letter < 'a' || letter > 'z' {
			return 0, false
		}
		column = column*26 + int(letter-'a') + 1
	}
	return column - 1, 0 < len(letters) && len(letters) <= 3
}
