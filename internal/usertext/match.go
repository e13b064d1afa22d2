// Package usertext handles text that people typed: it compares it as they mean it, and shows it safely.
package usertext

import (
	"html"
	"slices"
	"strings"
	"sync"
	"unicode"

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

// FoldedWords splits text at its spaces and commas, and folds each word.
func FoldedWords(text string) []string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == ',' })
	letters := foldedLetters()
	for i, word := range words {
		if strings.ContainsFunc(word, func(r rune) bool { return int(r) >= len(letters) || r == '&' }) {
			words[i] = Fold(word)
			continue
		}
		var folded strings.Builder
		folded.Grow(len(word))
		for _, r := range word {
			folded.WriteString(letters[r])
		}
		words[i] = folded.String()
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// foldedLetters has the Fold of each Latin, Greek and Cyrillic letter, which is much quicker for millions of words.
var foldedLetters = sync.OnceValue(func() []string {
	letters := make([]string, 0x530)
	for r := range letters {
		letters[r] = Fold(string(rune(r)))
	}
	return letters
})

// plainLetters covers the letters whose accent Unicode does not separate.
var plainLetters = strings.NewReplacer("ß", "ss", "ø", "o", "ł", "l", "đ", "d", "æ", "ae", "œ", "oe")

// EditDistance counts the characters to add, drop or change, and the pairs to swap, to turn a into b.
func EditDistance(a, b []rune) int {
	// These are the distances from the last three beginnings of a to each beginning of b.
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(old[j], old[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
