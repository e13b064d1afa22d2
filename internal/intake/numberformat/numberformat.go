// Package numberformat turns a workbook's stored number into a cell, as Excel's format codes say.
package numberformat

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// Format is the part of a cell's format that changes what its number means.
// Rounding and grouping change only how it looks.
type Format struct {
	Date, Duration, Percent, Boolean bool
	Digits                           int // to pad a whole number to, with zeros
	label                            label
}

// BuiltIn is one of the formats that a workbook names by number only.
func BuiltIn(id int) Format {
	return Format{
		Date:     14 <= id && id <= 22 || 27 <= id && id <= 36 || id == 45 || id == 47,
		Duration: id == 46,
		Percent:  id == 9 || id == 10,
	}
}

var (
	// decoration matches literal text, colours, locales, padding and the word General.
	decoration = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)
	elapsed    = regexp.MustCompile(`(?i)\[(h+|m+|s+)\]`)
)

// Parse reads a format code, such as "ics"00000.
func Parse(code string) Format {
	const longestCode = 255 // in Excel
	code = usertext.Shorten(code, longestCode)
	positive, _, _ := strings.Cut(decoration.ReplaceAllString(code, ""), ";")
	format := Format{
		Date: strings.ContainsAny(positive, "dmyhsDMYHS"), Duration: elapsed.MatchString(code),
		Percent: strings.Contains(positive, "%"),
		Boolean: code == `"TRUE";"TRUE";"FALSE"`, // how LibreOffice saves one in an .xls
	}
	if !strings.ContainsAny(positive, ".,/Ee") {
		format.Digits = min(strings.Count(positive, "0"), 30)
	}
	if !strings.ContainsAny(positive, ".,?Ee") {
		format.label = parseLabel(code)
	}
	return format
}

// Cost is what parsing a code takes from a sheet.Budget. It stands for the time too.
func Cost(code string) int64 { return 128 * int64(len(code)) }

// exactDigits is how many digits of a number a spreadsheet keeps.
const exactDigits = 15

// Cell makes a cell of a stored number.
func (f Format) Cell(stored string, date1904 bool) sheet.Cell {
	const lastDay = 3e6 // in the year 10113
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return sheet.Cell{Text: stored}
	case f.Duration && math.Abs(value) < lastDay:
		return sheet.Cell{Text: durationText(value * secondsPerDay), IsDate: true}
	case f.Date && value >= 0 && value < lastDay:
		return sheet.Cell{Text: dateText(value, date1904), IsDate: true}
	case f.Boolean:
		return sheet.Boolean(value != 0)
	case f.Percent:
		return sheet.Cell{Text: roundedAsShown(value*100) + "%", Number: stored}
	}

	cell := sheet.Cell{Text: stored, Number: stored}
	if !usertext.IsDigits(stored) {
		cell.Text = roundedAsShown(value)
	}
	if usertext.IsDigits(cell.Text) {
		// Excel turns the digits past its precision into zeros. Other programs store them all.
		if len(cell.Text) > exactDigits && strings.Trim(cell.Text[exactDigits:], "0") == "" {
			cell.Fault = sheet.Rounded
		}
		cell.Shown = f.label.around(cell.Text)
		cell.Text = strings.Repeat("0", max(0, f.Digits-len(cell.Text))) + cell.Text
	}
	return cell
}

func roundedAsShown(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', exactDigits-1, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
