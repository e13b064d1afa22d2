package usertext

import "strings"

// EscapeFormula puts an apostrophe before text that a spreadsheet would run as a formula.
// Text that looks escaped already gets one too, so that UnescapeFormula can undo this exactly.
func EscapeFormula(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

// UnescapeFormula undoes EscapeFormula.
func UnescapeFormula(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && isFormula(rest) {
		return rest
	}
	return text
}

func isFormula(text string) bool {
	start := strings.TrimLeft(text, "' \n")
	return start != "" && strings.IndexByte("=+-@\t\r", start[0]) >= 0
}
