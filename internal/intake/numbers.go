package intake

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// numberColumn reads a column of numbers, whichever marks it uses for decimals and thousands.
type numberColumn struct {
	column   *column      // may be nil
	isExport bool         // of ours, which has decimal points
	style    *numberStyle // worked out when first needed
}

// numberStyle is what the unambiguous numbers of a column show.
type numberStyle struct {
	decimalPoint, decimalComma bool
	largest                    call.Score
}

// read returns NoScore for an empty cell.
func (c *numberColumn) read(r record) (call.Score, error) {
	cell := r.at(c.column)
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return call.NoScore, err
	}
	if cell.Number == "" && isAmbiguous(cell.Text) {
		return c.readAmbiguous(cell.Text)
	}
	score, err := call.ParseScore(exactNumber(cell))
	switch {
	case err == nil:
		return score, nil
	case isDate(cell):
		return call.NoScore, fmt.Errorf("%s is a date, which a spreadsheet makes of a number such as 8.5 or 8/10; "+
			"format the column as numbers, and enter it again", usertext.Quote(cell.Text))
	}
	return call.NoScore, fmt.Errorf("%s %w; correct it", usertext.Quote(cell.Text), err)
}

// exactNumber is a cell's value as ParseScore takes it. A percentage is so many hundredths.
func exactNumber(cell sheet.Cell) string {
	if cell.Number != "" {
		return cell.Number
	}
	number, isPercentage := strings.CutSuffix(cell.Text, "%")
	if !isPercentage {
		number, isPercentage = strings.CutPrefix(cell.Text, "%") // as in Turkish
	}
	if number, _ = plainNumber(strings.TrimSpace(number)); isPercentage {
		return number + "e-2"
	}
	return number
}

func isPercentage(cell sheet.Cell) bool {
	return strings.HasSuffix(cell.Text, "%") || strings.HasPrefix(cell.Text, "%")
}

func isNumber(cell sheet.Cell) bool {
	_, err := call.ParseScore(exactNumber(cell))
	return !errors.Is(err, call.ErrNotANumber)
}

// dateInText matches what a date becomes in a CSV file: 2027-05-08, 8/5/27, 08-May, 8. Mai, May-08.
var dateInText = regexp.MustCompile(
	`^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b.*|\d{1,2}[-.] ?\pL{3,4}\.?(-\d+)?|\pL{3,4}\.?[- ]\d\d)$`)

func isDate(cell sheet.Cell) bool { return cell.IsDate || dateInText.MatchString(cell.Text) }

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
	mark, delimiter := text[len(text)-4], c.column.layout.table.Delimiter
	asDecimal, err := call.ParseScore(strings.Replace(text, ",", ".", 1))
	if c.isExport && mark == '.' && delimiter == ',' {
		return asDecimal, err
	}
	if c.style == nil {
		c.style = c.findStyle()
	}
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
	case mark == '.' && !other && delimiter != ';' && c.style.largest < 100*asDecimal:
		return asDecimal, err
	}
	return call.NoScore, fmt.Errorf("%s could be %s or %s, and the rest of the column does not settle it; "+
		"write %s0 or %[3]s, or give the table as .xlsx", usertext.Quote(text), asDecimal, asThousands, text)
}

func (c *numberColumn) findStyle() *numberStyle {
	style := &numberStyle{}
	for row, err := range c.column.layout.rows() {
		if err != nil {
			break // the caller meets the same error when it reads that row
		}
		cell := row.At(c.column.index)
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
