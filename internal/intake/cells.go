package intake

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// checkCell refuses a workbook's cell that has no real value.
func checkCell(cell sheet.Cell) error {
	switch cell.Fault {
	case sheet.ErrorValue:
		return fmt.Errorf("the cell shows the error %s; correct its formula", usertext.Quote(cell.Text))
	case sheet.Uncalculated:
		return errors.New("the cell's formula was saved without its result; " +
			"open the workbook in Excel or LibreOffice and save it")
	default:
		return nil
	}
}

// checkWidth catches a delimiter inside a cell that is not quoted, which shifts all that follows.
func (l *layout) checkWidth(row sheet.Row) error {
	if l.header.Width > 0 && len(row.Cells) > l.header.Width {
		return l.table.Place(row.Number).Errorf("the row has %d cells but the header has %d; "+
			"put quotation marks around a cell that contains %q, or add the missing header",
			len(row.Cells), l.header.Width, l.table.Delimiter)
	}
	return nil
}

var scientific = regexp.MustCompile(`^\d([.,]\d+)?[Ee]\+\d+$`)

// readID reads a student's id or a university's code.
func readID(cell sheet.Cell, what Role) (string, error) {
	if err := checkCell(cell); err != nil {
		return "", err
	}
	text := cell.Text
	if err := call.CheckID(text); err != nil {
		return "", fmt.Errorf("the %s %w; correct it, or delete the row", what, err)
	}
	if cell.Fault == sheet.Rounded || strings.Contains(text, "+") && scientific.MatchString(text) {
		if cell.Number != "" {
			text = cell.Number
		}
		//nolint:staticcheck // the capital is that of a name
		return "", fmt.Errorf("Excel has rounded the %s to %s; "+
			"format the column as text and enter it again from its source", what, text)
	}
	if !strings.ContainsAny(text, "0123456789") && slices.Contains(summaryRows, usertext.Fold(text)) {
		return "", fmt.Errorf("%s looks like a row of totals; delete the row", usertext.Quote(text))
	}
	return text, nil
}
