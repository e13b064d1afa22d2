package domain

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// IsDigits reports whether text is one or more ASCII digits.
func IsDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// Fold reduces a name to what people agree on when they type it: no case,
// accents, spacing, HTML entities or variety of apostrophes and dashes.
func Fold(name string) string {
	return plainLetters.Replace(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r), unicode.In(r, unicode.Mn, unicode.Cf):
			return -1
		case unicode.Is(unicode.Pd, r):
			return '-'
		case strings.ContainsRune("‘’ʼ`´", r):
			return '\''
		case strings.ContainsRune("“”„«»", r):
			return '"'
		}
		return unicode.ToLower(unicode.ToUpper(r)) // by way of upper case, ς becomes σ
	}, norm.NFD.String(html.UnescapeString(name))))
}

// plainLetters covers the letters whose accent Unicode does not separate.
var plainLetters = strings.NewReplacer("ß", "ss", "ø", "o", "ł", "l", "đ", "d", "æ", "ae", "œ", "oe")

// CheckID says why text cannot be an id, a code or a call's name.
func CheckID(text string) error {
	switch {
	case strings.TrimSpace(text) == "":
		return errors.New("is empty")
	case len(text) > MaxIDBytes:
		return fmt.Errorf("is longer than %d bytes", MaxIDBytes)
	case !utf8.ValidString(text):
		return errors.New("is not valid UTF-8")
	case strings.ContainsFunc(text, unicode.IsControl):
		return errors.New("has a line break or another control character")
	}
	return nil
}

// Shorten cuts text to at most limit characters, marking the cut.
func Shorten(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	return string([]rune(text)[:limit-1]) + "…"
}

// Quote shows a user's text in a message: quoted, on one line, and not too long.
func Quote(text string) string { return strconv.Quote(Shorten(text, 80)) }

// Count words a number of things: "1 seat", "2 seats", "2 universities".
func Count[N int | int32 | int64](n N, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	if stem, ok := strings.CutSuffix(thing, "y"); ok {
		thing = stem + "ie"
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// Enumerate words a list: "a", "a and b", "a, b and c".
func Enumerate(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Headers is the headers of a table, none of which may repeat, in any case.
type Headers []string

// Claim adds a header and returns it, with " (2)" or the like if it was taken.
func (h *Headers) Claim(header string) string {
	unique := header
	for n := 2; h.Index(unique) >= 0; n++ {
		unique = fmt.Sprintf("%s (%d)", header, n)
	}
	*h = append(*h, unique)
	return unique
}

// Index finds a header in any case, or returns -1.
func (h *Headers) Index(header string) int {
	return slices.IndexFunc(*h, func(taken string) bool { return strings.EqualFold(taken, header) })
}

// Printable replaces what could move a terminal's cursor or reorder its text.
// Line breaks and tabs stay.
func Printable(text string) string { return strings.Map(PrintableRune, text) }

// PrintableRune is Printable for one character.
func PrintableRune(r rune) rune {
	if unicode.IsControl(r) && r != '\n' && r != '\t' || unicode.Is(unicode.Bidi_Control, r) {
		return unicode.ReplacementChar
	}
	return r
}

// OneLine is Printable for a place that has room for one line only.
func OneLine(text string) string { return Printable(lineBreaks.Replace(text)) }

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ")
