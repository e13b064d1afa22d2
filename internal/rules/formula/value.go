package formula

import (
	"errors"
	"slices"
	"strings"

	"erasmus/internal/usertext"
)

// Value is a blank, a number, a text, or TRUE or FALSE. At four words it stays in registers, which halves the time
// of a formula.
type Value struct {
	number Number // 1 for TRUE and 0 for FALSE
	*form
}

// form is a value's kind, and any cell or string that it is, with what has been worked out from that so far.
type form struct {
	kind kind
	cell *Cell // nil for the result of a calculation

	isFolded              bool
	folded, foldedSynonym string
	items                 []Value
}

type kind uint8

const (
	blankKind kind = iota
	numberKind
	textKind
	truthKind
)

// All results of calculations share these, which never change.
var calculatedNumber, calculatedTruth = &form{kind: numberKind}, &form{kind: truthKind}

// Cell is what a table has in one place.
type Cell struct {
	Column  Column
	Text    string
	Digits  string // the text as ParseNumber would take it, if it is a number
	Doubt   error  // why there are no Digits although the text looks like a number; it follows "which"
	Synonym string // another text that the cell equals
}

// Value reads the cell. One goroutine may use the result any number of times, which spares it most of the work.
func (c Cell) Value() Value {
	value := Value{form: &form{kind: textKind, cell: &c}}
	switch number, err := ParseNumber(c.Digits); {
	case c.Text == "":
		value.kind = blankKind
	case err == nil:
		value.kind, value.number = numberKind, number
	case strings.EqualFold(c.Text, "TRUE") || strings.EqualFold(c.Text, "FALSE"):
		value.kind, value.number = truthKind, truthValue(strings.EqualFold(c.Text, "TRUE")).number
	case errors.Is(err, ErrTooManyDigits):
		c.Doubt = err
	case slices.Contains(spreadsheetErrors, c.Text):
		c.Doubt = errInSpreadsheet
	}
	return value
}

// spreadsheetErrors are what a failed lookup or formula leaves in a cell. They equal nothing, and differ from nothing.
var (
	spreadsheetErrors = []string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}
	errInSpreadsheet  = errors.New("is an error of the spreadsheet")
)

// doubtBeside reports whether the value is a cell that cannot be compared with the other.
func (v Value) doubtBeside(other Value) bool {
	return v.kind == textKind && v.cell.Doubt != nil &&
		(other.kind == numberKind || errors.Is(v.cell.Doubt, errInSpreadsheet))
}

func numberValue(number Number) Value { return Value{number, calculatedNumber} }

func textValue(text string) Value { return Value{form: &form{kind: textKind, cell: &Cell{Text: text}}} }

func truthValue(truth bool) Value {
	if truth {
		return Value{Whole(1), calculatedTruth}
	}
	return Value{Whole(0), calculatedTruth}
}

// String is the value as text. A cell's number loses its marks, but not its leading zeros.
func (v Value) String() string {
	switch {
	case v.kind == truthKind && v.number.sign() == 0:
		return "FALSE"
	case v.kind == truthKind:
		return "TRUE"
	case v.kind == numberKind && (v.cell == nil || !usertext.IsDigits(v.cell.Text)):
		return v.number.String()
	}
	return v.cell.Text
}

// isNumeric counts TRUE and FALSE, as Excel's arithmetic does.
func (v Value) isNumeric() bool { return v.kind == numberKind || v.kind == truthKind }

func (v Value) isEmpty() bool { return v.kind == blankKind || v.kind == textKind && v.cell.Text == "" }

// asCompared is the value as text without its case, accents and spacing, and another such text that it equals, if any.
func (v Value) asCompared() (folded, synonym string) {
	if v.cell == nil {
		return usertext.Fold(v.String()), ""
	}
	if !v.isFolded {
		v.isFolded, v.folded, v.foldedSynonym = true, usertext.Fold(v.String()), usertext.Fold(v.cell.Synonym)
		if v.kind == numberKind && v.cell.Synonym == "" {
			v.foldedSynonym = usertext.Fold(v.cell.Text)
		}
	}
	return v.folded, v.foldedSynonym
}

func (v Value) equals(other Value) bool {
	if v.kind == numberKind && other.kind == numberKind {
		return v.number.Compare(other.number) == 0
	}
	a, aSynonym := v.asCompared()
	b, bSynonym := other.asCompared()
	return a == b || aSynonym != "" && aSynonym == b || bSynonym != "" && bSynonym == a
}

// asList splits a list. A part between semicolons also counts whole, since a name may have a comma or a line break.
func (v Value) asList() []Value {
	if v.cell == nil {
		return []Value{v}
	}
	if v.items == nil {
		var parts []string
		for _, separators := range []string{";", ";,", ";,\n"} {
			isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
			for part := range strings.FieldsFuncSeq(v.cell.Text, isSeparator) {
				parts = append(parts, strings.TrimSpace(part))
			}
		}
		slices.Sort(parts)
		for _, part := range slices.Compact(parts) {
			v.items = append(v.items, Cell{Column: v.cell.Column, Text: part, Digits: part}.Value())
		}
	}
	return v.items
}
