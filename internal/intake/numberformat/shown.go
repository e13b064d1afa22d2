package numberformat

import (
	"regexp"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

var (
	noDigit           = regexp.MustCompile(`\D+`)
	separatorInDigits = regexp.MustCompile(`\d[.,]\d`)
)

// FromShown is Format.Cell for a file that has a number's text in place of its format.
// It takes a whole number's leading zeros and label from that text.
func FromShown(stored, shown string) sheet.Cell {
	cell := Format{}.Cell(stored, false)
	if cell.Text == shown || !usertext.IsDigits(cell.Text) {
		return cell
	}
	digits := noDigit.ReplaceAllString(shown, "")
	hasSeparator := separatorInDigits.MatchString(shown)
	isZeros := digits != "" && strings.Trim(digits, "0") == "" && !hasSeparator
	isPadded := strings.TrimLeft(digits, "0") == cell.Text || cell.Text == "0" && isZeros
	if isPadded && hasLabel(shown) || !isPadded && !hasSeparator && strings.Contains(digits, cell.Text) {
		cell.Shown, _ = sheet.Tidy(shown) // text that cannot be tidied is no label
	}
	if isPadded {
		cell.Text = digits
	}
	return cell
}
