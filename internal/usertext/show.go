package usertext

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Shorten cuts text to at most limit characters, marking the cut.
func Shorten(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	return string([]rune(text)[:limit-1]) + "…"
}

// Quote shows a user's text in a message: quoted, on one line, and not too long.
func Quote(text string) string { return strconv.Quote(Shorten(text, 80)) }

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
