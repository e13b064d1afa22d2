package intake

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// numberColumn reads a column of numbers, whichever marks it uses for decimals and thousands.
type numberColumn struct {
	layout *layout
	column int
	habits *habits // surveyed when first needed
}

// habits is what the unambiguous numbers of a column show.
type habits struct {
	decimalPoint, decimalComma bool
	largest                    domain.Score
}

// read returns NoScore for an empty cell.
func (c *numberColumn) read(row sheet.Row) (domain.Score, error) {
	cell := row.At(c.column)
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return domain.NoScore, err
	}
	text := cell.Number
	if text == "" && isAmbiguous(cell.Text) {
		return c.settle(cell.Text)
	} else if text == "" {
		text, _ = plainNumber(cell.Text)
	}
	score, err := domain.ParseScore(text)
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

var grouped = regexp.MustCompile(`^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d+)?|(?:\.\d{3})+(?:,\d+)?|(?:[ '’]\d{3})+(?:[.,]\d+)?)$`)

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

// settle reads an ambiguous number the way that the rest of its column is written.
func (c *numberColumn) settle(text string) (domain.Score, error) {
	if c.habits == nil {
		c.habits = c.survey()
	}
	mark := text[len(text)-4]
	asDecimal, err := domain.ParseScore(strings.Replace(text, ",", ".", 1))
	asThousands := asDecimal * 1000

	same, other := c.habits.decimalPoint, c.habits.decimalComma
	if mark == ',' {
		same, other = other, same
	}
	switch {
	case same && !other:
		return asDecimal, err
	// Among grades like 8.5, an 8,125 is someone else's decimal comma, not thousands.
	case other && !same && asThousands/10 <= c.habits.largest:
		return asThousands, err
	// Where nothing speaks of decimal commas or of large numbers, a point is a point.
	case mark == '.' && !other && c.layout.table.Delimiter != ';' && c.habits.largest < 100*asDecimal:
		return asDecimal, err
	}
	return 0, errors.New(usertext.Quote(text) + " could be " + asDecimal.String() + " or " + asThousands.String() +
		", and the rest of the column does not settle it; write " + text + "0 or " + asThousands.String() + ", or give the table as .xlsx")
}

func (c *numberColumn) survey() *habits {
	h := &habits{}
	for row, err := range c.layout.rows() {
		if err != nil {
			break // the caller will get as far, and report it
		}
		cell := row.At(c.column)
		text, mark := cell.Number, byte(0)
		if text == "" && !isAmbiguous(cell.Text) {
			text, mark = plainNumber(cell.Text)
		}
		if score, err := domain.ParseScore(text); err == nil {
			h.decimalPoint = h.decimalPoint || mark == '.'
			h.decimalComma = h.decimalComma || mark == ','
			h.largest = max(h.largest, score)
		}
	}
	return h
}
