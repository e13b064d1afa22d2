package intake

import (
	"errors"
	"strings"

	"erasmus/internal/call"
)

// keptNumbers reads a kept column that formulas name. They see only its stored text, and take 1.234 for a decimal or
// else report a problem. So where the file shows more than the text would, such a number is stored unmistakably.
type keptNumbers struct {
	numberColumn
	textStyle *call.NumberStyle // what formulas will see of the column; worked out when first needed
	unsure    cellSet
}

// newKeptNumbers returns nil unless isNamed. A nil one passes every cell on as it is.
func newKeptNumbers(c *column, isNamed bool) *keptNumbers {
	if !isNamed {
		return nil
	}
	return &keptNumbers{numberColumn: numberColumn{column: c}}
}

// text is what to store of a record's cell in the column.
func (k *keptNumbers) text(r record, c *column) string {
	cell := r.at(c)
	unsigned := strings.TrimPrefix(cell.Text, "-")
	if k == nil || !call.IsAmbiguousNumber(unsigned) {
		return cell.Text
	}
	if k.textStyle == nil {
		k.textStyle = k.findStyle(false)
	}
	asDecimal, isTakenSo := k.textStyle.Decimal(unsigned)
	meant, err := asDecimal, error(nil)
	if cell.Number == "" {
		meant, err = k.readAmbiguous(unsigned)
	}
	switch {
	case err != nil && isTakenSo:
		k.unsure.add(r.place(c))
	case err == nil && meant != asDecimal:
		return strings.TrimSuffix(cell.Text, unsigned) + meant.String()
	case err == nil && !isTakenSo:
		return cell.Text + "0"
	}
	return cell.Text
}

func warnOfKeptNumbers(all []*keptNumbers) []Finding {
	var warnings []Finding
	for _, k := range all {
		if k != nil {
			warnings = append(warnings, k.unsure.findings(errors.New("the point could mark thousands, but formulas "+
				"take it for a decimal point; write the number with no mark, or with a decimal comma"))...)
		}
	}
	return warnings
}
