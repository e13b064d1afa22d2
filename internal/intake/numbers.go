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
	column   *column           // may be nil
	isExport bool              // of ours, which has decimal points
	style    *call.NumberStyle // worked out when first needed
}

// read returns NoScore for an empty cell.
func (c *numberColumn) read(r record) (call.Score, error) {
	cell := r.at(c.column)
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return call.NoScore, err
	}
	if cell.Number == "" && call.IsAmbiguousNumber(cell.Text) {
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
	return call.PlainNumberOrPercentage(cell.Text)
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

// readAmbiguous reads an ambiguous number the way that the rest of its column is written.
func (c *numberColumn) readAmbiguous(text string) (call.Score, error) {
	delimiter := c.column.layout.table.Delimiter
	if c.isExport && strings.Contains(text, ".") && delimiter == ',' {
		return call.ParseScore(text)
	}
	if c.style == nil {
		c.style = c.findStyle(true)
	}
	number, settled := c.style.Settle(text, delimiter == ';')
	if !settled {
		return call.NoScore, fmt.Errorf("%s could be %s or %s, and the rest of the column does not settle it; "+
			"write %s0 or %[3]s, or give the table as .xlsx", usertext.Quote(text), number, number*1000, text)
	}
	return number, nil
}

// findStyle goes by the text of the cells, or with byValue by what a workbook stores for them.
func (c *numberColumn) findStyle(byValue bool) *call.NumberStyle {
	style := &call.NumberStyle{}
	for row, err := range c.column.layout.rows() {
		if err != nil {
			break // the caller meets the same error when it reads that row
		}
		if cell := row.At(c.column.index); byValue && cell.Number != "" {
			style.Observe(cell.Number, 0)
		} else if !call.IsAmbiguousNumber(cell.Text) {
			style.Observe(call.PlainNumber(cell.Text))
		}
	}
	return style
}
