// Package sheet is a table of cells as every format of spreadsheet gives it.
// What the cells mean is for package intake.
package sheet

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
)

// Table is a CSV file or a sheet of a workbook.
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
	Width  int // in a CSV file, the number of cells with the empty ones; 0 in a sheet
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
	Fault  Fault
}

// Fault is why a workbook's cell cannot be relied on.
type Fault uint8

// The faults.
const (
	ErrorValue   Fault = iota + 1 // such as #REF!
	Uncalculated                  // a formula that was saved without its result
	Rounded                       // a whole number past the 15 digits that Excel keeps
)

// Set puts a cell in its column, unless it is empty.
func (r *Row) Set(column int, cell Cell) error {
	if cell == (Cell{}) {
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

// MaxCellBytes limits the text of a cell.
const MaxCellBytes = 64 << 10

// The ways in which a cell's text can be unusable.
var (
	ErrLongCell = fmt.Errorf("a cell is longer than %d KB; shorten it, or look for a quotation mark that is not closed",
		MaxCellBytes>>10)
	ErrNotText = refusal.New(refusal.Invalid, "a cell has bytes that are not text; save the file as CSV UTF-8")
)

// Tidy removes the differences that nobody can see: surrounding, non-breaking
// and zero-width spaces, and the two ways of storing an accent.
func Tidy(text string) (string, error) {
	if len(text) > MaxCellBytes {
		return "", ErrLongCell
	}
	plain := true
	for i := 0; i < len(text) && plain; i++ {
		plain = ' ' <= text[i] && text[i] < utf8.RuneSelf
	}
	if plain {
		return strings.TrimSpace(text), nil
	}
	if !utf8.ValidString(text) || strings.IndexByte(text, 0) >= 0 {
		return "", ErrNotText
	}
	text = strings.Map(plainSpacing, strings.ReplaceAll(text, "\r\n", "\n"))
	return strings.TrimSpace(norm.NFC.String(text)), nil
}

// plainSpacing drops a character that has no width, and makes any other kind of space a plain one.
func plainSpacing(r rune) rune {
	switch r {
	case '\uFEFF', '\u200B', '\u200E', '\u200F', '\u202A', '\u202C', '\u2060', '\x1a':
		return -1
	case '\u00A0':
		return ' '
	}
	if r >= '\u2000' && unicode.Is(unicode.Zs, r) {
		return ' '
	}
	return r
}
