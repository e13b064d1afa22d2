package usertext

import (
	"fmt"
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

// Printable replaces what could move a terminal's cursor, and escapes what could reorder text.
// Line breaks and tabs stay.
func Printable(text string) string {
	return EscapeDirectionMarks(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text))
}

// EscapeDirectionMarks writes marks such as U+202E as Quote does, since they can make one id look like another.
func EscapeDirectionMarks(text string) string {
	if !strings.ContainsFunc(text, isDirectionMark) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if isDirectionMark(r) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

func isDirectionMark(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r) }

// OneLine is Printable for a place that has room for one line only.
func OneLine(text string) string { return Printable(lineBreaks.Replace(text)) }

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ")

// IsText reports whether PostgreSQL can store it as text.
func IsText(text string) bool { return utf8.ValidString(text) && !strings.Contains(text, "\x00") }
