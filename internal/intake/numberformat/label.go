package numberformat

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"erasmus/internal/intake/sheet"
)

// label is a format that sets a whole number's digits among letters or dashes, as offices do for ids.
type label []labelPart

// labelPart is some text, or else the place of a digit.
type labelPart struct {
	text        string
	placeholder byte // '0' shows a zero where the digits run out, and '#' nothing
}

var codePart = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)|.`)

// parseLabel returns nil for a format that adds nothing, or only spaces and signs such as a currency's.
func parseLabel(code string) label {
	var parts label
	for _, part := range codePart.FindAllString(code, -1) {
		if part == ";" {
			break
		}
		switch {
		case part == "0", part == "#":
			parts = append(parts, labelPart{placeholder: part[0]})
		case part == "@", strings.EqualFold(part, "general"):
			parts = append(parts, labelPart{placeholder: '#'})
		case part[0] == '"', part[0] == '\\':
			parts = append(parts, labelPart{text: strings.TrimSuffix(part[1:], `"`)})
		case part[0] != '[' && part[0] != '_' && part[0] != '*':
			parts = append(parts, labelPart{text: part})
		}
	}
	if !slices.ContainsFunc(parts, isPlaceholder) || !slices.ContainsFunc(parts, isLabelText) {
		return nil
	}
	return parts
}

func isPlaceholder(part labelPart) bool { return part.placeholder != 0 }

func isLabelText(part labelPart) bool {
	return hasLabel(part.text) || strings.ContainsFunc(part.text, unicode.IsDigit)
}

// hasLabel reports whether a whole number, as it is shown, has more than its digits and their grouping.
func hasLabel(shown string) bool {
	return strings.ContainsFunc(shown, unicode.IsLetter) || strings.ContainsAny(shown, "-/_")
}

// around is the digits as the label shows them, or "" without a label.
func (l label) around(digits string) string {
	if l == nil {
		return ""
	}
	return l.fill(digits)
}

// fill works from the right, and gives the first place all the digits that are left.
func (l label) fill(digits string) string {
	first := slices.IndexFunc(l, isPlaceholder)
	texts := make([]string, len(l))
	for i, part := range slices.Backward(l) {
		switch {
		case !isPlaceholder(part):
			texts[i] = part.text
		case digits == "" && part.placeholder == '0':
			texts[i] = "0"
		case i == first || digits == "":
			texts[i], digits = digits, ""
		default:
			texts[i], digits = digits[len(digits)-1:], digits[:len(digits)-1]
		}
	}
	shown, _ := sheet.Tidy(strings.Join(texts, "")) // text that cannot be tidied is no label
	return shown
}
