package formula

import (
	"errors"
	"slices"
	"strings"

	"erasmus/internal/usertext"
)

// Value is a blank, a number, a text, or TRUE or FALSE.
type Value struct {
	kind   kind
	number Number // 1 for TRUE and 0 for FALSE
	text   *text  // nil only for a number or a truth that comes from no cell
}

type kind uint8

const (
	blankKind kind = iota
	numberKind
	textKind
	truthKind
)

// text is a cell or a string, with what has been worked out from it so far.
type text struct {
	Cell
	isFolded              bool
	folded, foldedSynonym string
	items                 []Value
}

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
	var value Value
	switch number, err := ParseNumber(c.Digits); {
	case c.Text == "":
	case err == nil:
		value = numberValue(number)
	case strings.EqualFold(c.Text, "TRUE") || strings.EqualFold(c.Text, "FALSE"):
		value = truthValue(strings.EqualFold(c.Text, "TRUE"))
	case errors.Is(err, ErrTooManyDigits):
		value.kind, c.Doubt = textKind, err
	default:
		value.kind = textKind
	}
	value.text = &text{Cell: c}
	return value
}

func numberValue(number Number) Value { return Value{kind: numberKind, number: number} }

func textValue(written string) Value {
	return Value{kind: textKind, text: &text{Cell: Cell{Text: written}}}
}

func truthValue(truth bool) Value {
	if truth {
		return Value{kind: truthKind, number: Whole(1)}
	}
	return Value{kind: truthKind, number: Whole(0)}
}

// String is the value as text. A cell's number loses its marks, but not its leading zeros.
func (v Value) String() string {
	switch {
	case v.kind == truthKind && v.number.sign() == 0:
		return "FALSE"
	case v.kind == truthKind:
		return "TRUE"
	case v.kind == numberKind && (v.text == nil || !usertext.IsDigits(v.text.Text)):
		return v.number.String()
	}
	return v.text.Text
}

// isNumeric counts TRUE and FALSE, as Excel's arithmetic does.
func (v Value) isNumeric() bool { return v.kind == numberKind || v.kind == truthKind }

func (v Value) isEmpty() bool { return v.kind == blankKind || v.kind == textKind && v.text.Text == "" }

// folded is the value as text without its case, accents and spacing, and another such text that it equals, if any.
func (v Value) folded() (folded, synonym string) {
	t := v.text
	if t == nil {
		return usertext.Fold(v.String()), ""
	}
	if !t.isFolded {
		t.isFolded, t.folded, t.foldedSynonym = true, usertext.Fold(v.String()), usertext.Fold(t.Synonym)
		if v.kind == numberKind && t.Synonym == "" {
			t.foldedSynonym = usertext.Fold(t.Text)
		}
	}
	return t.folded, t.foldedSynonym
}

func (v Value) equals(other Value) bool {
	if v.kind == numberKind && other.kind == numberKind {
		return v.number.Compare(other.number) == 0
	}
	a, aSynonym := v.folded()
	b, bSynonym := other.folded()
	return a == b || aSynonym != "" && aSynonym == b || bSynonym != "" && bSynonym == a
}

// items splits a list. A part between semicolons also counts whole, since a name may have a comma or a line break.
func (v Value) items() []Value {
	if v.text == nil {
		return []Value{v}
	}
	if v.text.items == nil {
		var parts []string
		for _, separators := range []string{";", ";,", ";,\n"} {
			isSeparator := func(r rune) bool { return strings.ContainsRune(separators, r) }
			for part := range strings.FieldsFuncSeq(v.text.Text, isSeparator) {
				parts = append(parts, strings.TrimSpace(part))
			}
		}
		slices.Sort(parts)
		for _, part := range slices.Compact(parts) {
			v.text.items = append(v.text.items, Cell{Text: part, Digits: part}.Value())
		}
	}
	return v.text.items
}
