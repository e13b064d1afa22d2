package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// numberFormat is the part of a cell's format that changes what its number means.
// Rounding and grouping change only how it looks.
type numberFormat struct {
	date, percent bool
	digits        int // to pad a whole number to, with zeros
}

func builtInFormat(id int) numberFormat {
	return numberFormat{
		date:    14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47,
		percent: id == 9 || id == 10,
	}
}

// decoration matches literal text, colours, locales, padding and the word General.
var decoration = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func parseFormat(code string) numberFormat {
	positive, _, _ := strings.Cut(decoration.ReplaceAllString(code, ""), ";")
	format := numberFormat{date: strings.ContainsAny(positive, "dmyhsDMYHS"), percent: strings.Contains(positive, "%")}
	if !strings.ContainsAny(positive, ".,/Ee") {
		format.digits = min(strings.Count(positive, "0"), 30)
	}
	return format
}

// exactDigits is how many digits of a number a spreadsheet keeps.
const exactDigits = 15

func (f numberFormat) cell(stored string, date1904 bool) sheet.Cell {
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return sheet.Cell{Text: stored}
	case f.date && value >= 0 && value < 3e6:
		return sheet.Cell{Text: dateText(value, date1904)}
	case f.percent:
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
		cell.Text = strings.Repeat("0", max(0, f.digits-len(cell.Text))) + cell.Text
	}
	return cell
}

func roundedAsShown(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', exactDigits-1, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// dateText writes a count of days as ISO 8601, whatever the locale of the format.
func dateText(days float64, date1904 bool) string {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	seconds := int64(math.Round(days * 24 * 60 * 60))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	switch {
	case days < 1:
		return moment.Format(time.TimeOnly)
	case seconds%(24*60*60) == 0:
		return moment.Format(time.DateOnly)
	case seconds%60 == 0:
		return moment.Format("2006-01-02 15:04")
	}
	return moment.Format(time.DateTime)
}
