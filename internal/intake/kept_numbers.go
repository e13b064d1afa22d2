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
	isNamed   bool              // by a formula; if not, every cell is stored as it is
	textStyle *call.NumberStyle // what formulas will see of the column; worked out when first needed
	unsure    cellSet
}

func newKeptNumbers(c *column, isNamed bool) *keptNumbers {
	return &keptNumbers{numberColumn: numberColumn{column: c}, isNamed: isNamed}
}

// text is what to store of a record's cell in the column.
func (k *keptNumbers) text(r record) string {
	cell := r.at(k.column)
	unsigned := strings.TrimPrefix(cell.Text, "-")
	if !k.isNamed || !call.IsAmbiguousNumber(unsigned) {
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
		k.unsure.add(r.place(k.column))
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
		warnings = append(warnings, k.unsure.findings(errors.New("the point could mark thousands, but formulas "+
			"take it for a decimal point; write the number with no mark, or with a decimal comma"))...)
	}
	return warnings
}
