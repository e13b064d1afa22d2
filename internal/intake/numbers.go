package intake

import (
	"fmt"
	"regexp"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// numberColumn reads a column of numbers, whichever marks it uses for decimals and thousands.
type numberColumn struct {
	layout *layout
	column int
	style  *numberStyle // worked out when first needed
}

// numberStyle is what the unambiguous numbers of a column show.
type numberStyle struct {
	decimalPoint, decimalComma bool
	largest                    call.Score
}

// read returns NoScore for an empty cell.
func (c *numberColumn) read(row sheet.Row) (call.Score, error) {
	cell := row.At(c.column)
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return call.NoScore, err
	}
	text := cell.Number
	if text == "" && isAmbiguous(cell.Text) {
		return c.readAmbiguous(cell.Text)
	} else if text == "" {
		text, _ = plainNumber(cell.Text)
	}
	score, err := call.ParseScore(text)
	if err != nil {
		return 0, fmt.Errorf("%s %w; correct it", usertext.Quote(cell.Text), err)
	}
	return score, nil
}

// isAmbiguous recognises 1,234 and 1.234, whose mark could be for decimals or for thousands.
func isAmbiguous(text string) bool {
	mark := len(text) - 4
	return 1 <= mark && mark <= 3 && (text[mark] == ',' || text[mark] == '.') &&
		text[0] != '0' && usertext.IsDigits(text[:mark]) && usertext.IsDigits(text[mark+1:])
}

var grouped = regexp.MustCompile(
	`^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d+)?|(?:\.\d{3})+(?:,\d+)?|(?:[ '’]\d{3})+(?:[.,]\d+)?)$`)

// plainNumber rewrites an unambiguous number with a point and no grouping. It
// also returns the decimal mark that the number shows or implies, or 0.
func plainNumber(text string) (plain string, decimalMark byte) {
	commas, points := strings.Count(text, ","), strings.Count(text, ".")
	switch {
	case points > 1, commas == 1 && strings.IndexByte(text, ',') > strings.IndexByte(text, '.'):
		decimalMark = ','
	case commas > 0, points == 1:
		decimalMark = '.'
	}
	if (commas+points > 1 || strings.ContainsAny(text, " '’")) && grouped.MatchString(text) {
		text = strings.Map(func(r rune) rune {
			if r == rune(decimalMark) || '0' <= r && r <= '9' {
				return r
			}
			return -1
		}, text)
	}
	return strings.Replace(text, ",", ".", 1), decimalMark
}

// readAmbiguous reads an ambiguous number the way that the rest of its column is written.
func (c *numberColumn) readAmbiguous(text string) (call.Score, error) {
	if c.style == nil {
		c.style = c.findStyle()
	}
	mark := text[len(text)-4]
	asDecimal, err := call.ParseScore(strings.Replace(text, ",", ".", 1))
	asThousands := asDecimal * 1000

	// Whether the column's other numbers use this mark for decimals, or the other mark.
	same, other := c.style.decimalPoint, c.style.decimalComma
	if mark == ',' {
		same, other = other, same
	}
	switch {
	case same && !other:
		return asDecimal, err
	// The mark is for thousands only if the result is near the other numbers: among grades like 8.5, 8,125 is no 8125.
	case other && !same && asThousands/10 <= c.style.largest:
		return asThousands, err
	// With no sign of decimal commas or of numbers that large, a point is a decimal point.
	case mark == '.' && !other && c.layout.table.Delimiter != ';' && c.style.largest < 100*asDecimal:
		return asDecimal, err
	}
	return 0, fmt.Errorf("%s could be %s or %s, and the rest of the column does not settle it; "+
		"write %s0 or %[3]s, or give the table as .xlsx", usertext.Quote(text), asDecimal, asThousands, text)
}

func (c *numberColumn) findStyle() *numberStyle {
	style := &numberStyle{}
	for row, err := range c.layout.rows() {
		if err != nil {
			break // the caller meets the same error when it reads that row
		}
		cell := row.At(c.column)
		text, mark := cell.Number, byte(0)
		if text == "" && !isAmbiguous(cell.Text) {
			text, mark = plainNumber(cell.Text)
		}
		if score, err := call.ParseScore(text); err == nil {
			style.decimalPoint = style.decimalPoint || mark == '.'
			style.decimalComma = style.decimalComma || mark == ','
			style.largest = max(style.largest, score)
		}
	}
	return style
}
