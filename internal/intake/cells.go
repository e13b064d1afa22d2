package intake

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

const recalculate = "open the workbook in Excel or LibreOffice, recalculate it and save it"

var (
	errUncalculated     = errors.New("the cell's formula was saved without its result; " + recalculate)
	errUncalculatedText = errors.New("the cell's formula was saved without its result, so it is read as empty or 0; " +
		recalculate)
)

// checkCell refuses a workbook's cell that has no real value.
func checkCell(cell sheet.Cell) error {
	switch cell.Fault {
	case sheet.ErrorValue:
		return fmt.Errorf("the cell shows the error %s; correct its formula", usertext.Quote(cell.Text))
	case sheet.Uncalculated:
		return errUncalculated
	default:
		return nil
	}
}

var scientific = regexp.MustCompile(`^\d([.,]\d+)?[Ee]\+\d+$`)

// idOf is a student's id as the cell shows it.
func idOf(cell sheet.Cell) string { return cmp.Or(cell.Shown, cell.Text) }

// readID reads a student's id or a university's code.
func readID(cell sheet.Cell, what call.Role) (string, error) {
	if err := checkCell(cell); err != nil {
		return "", err
	}
	text := cell.Text
	if what == call.RoleID {
		text = idOf(cell)
	}
	if err := call.CheckID(text); err != nil {
		return "", fmt.Errorf("the %s %w; correct it, or delete the row", what, err)
	}
	if cell.Fault == sheet.Rounded || strings.Contains(text, "+") && scientific.MatchString(text) {
		//nolint:staticcheck // the capital is that of a name
		return "", fmt.Errorf("Excel has rounded the %s to %s; "+
			"format the column as text and enter it again from its source", what, cmp.Or(cell.Number, text))
	}
	if header.IsTotal(text) {
		return "", fmt.Errorf("%s looks like a row of totals; delete the row", usertext.Quote(text))
	}
	return text, nil
}

// agree reports whether two cells say the same, in whatever case, spacing or decimal mark.
func agree(a, b string) bool {
	if a == b || usertext.Fold(a) == usertext.Fold(b) {
		return true
	}
	valueOf := func(text string) (call.Score, error) {
		plain, _ := call.PlainNumber(text)
		return call.ParseScore(plain)
	}
	x, errX := valueOf(a)
	y, errY := valueOf(b)
	return errX == nil && errY == nil && x == y
}
