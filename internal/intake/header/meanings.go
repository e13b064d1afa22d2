// Package header knows the words of tables: what a column's header could stand for, and what cells say.
package header

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// Meaning is one thing that a header could stand for.
type Meaning struct {
	Role     call.Role
	Strength int  // of two columns with the same role and number, the stronger has it
	Number   int  // of a choice; 0 if it has none
	Loose    bool // the header says too little, and the cells must bear it out
}

// The strengths of a word that is not weak. The weak ones lie below, in the order of their table.
const (
	Extended = 100
	Core     = 200
)

// IsExtended reports whether the meaning comes from a word beyond the core.
func (m Meaning) IsExtended() bool { return m.Strength <= Extended }

const longestHeader = 300

var bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)

// Meanings lists what a header could stand for.
func Meanings(header string) []Meaning {
	header = usertext.Shorten(header, longestHeader)
	key := keyOf(header)
	found := choiceMeanings(header, key)
	add := func(terms []*term, strength int) {
		for i, t := range terms {
			if t.role == call.RoleChoice || !t.matches(key) {
				continue
			}
			meaning := Meaning{Role: t.role, Strength: strength}
			if t.weak {
				meaning.Strength -= 1 + i
			}
			found = append(found, meaning)
		}
	}
	add(coreTerms, Core)
	add(extendedTerms, Extended)
	return found
}

// IsEmail recognises the header of a student's own e-mail address.
func IsEmail(header string) bool { return emailHeader.matches(keyOf(header)) }

// MayBeEmail is IsEmail with more words, for finding the column by which students sign in.
func MayBeEmail(header string) bool { return addressHeader.matches(keyOf(header)) }

// EmailCandidates lists the headers that MayBeEmail recognises.
func EmailCandidates(headers []string) []string {
	return slices.DeleteFunc(slices.Clone(headers), func(header string) bool { return !MayBeEmail(header) })
}

// IsGermanGrade recognises a header that in German is a grade, of which 1 is the best.
func IsGermanGrade(header string) bool { return germanGrade.matches(keyOf(header)) }

func keyOf(header string) string { return compact(bracketed.ReplaceAllString(header, "")) }

// compact folds a header and keeps only its letters and digits.
func compact(header string) string {
	return strings.Map(func(r rune) rune {
		if isSeparator(r) {
			return -1
		}
		return r
	}, usertext.Fold(header))
}

func isSeparator(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mn) }
