package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// patterns has a pattern for each term. They are compiled on first use, since most runs read no table.
var patterns = sync.OnceValue(func() []*regexp.Regexp {
	compiled := make([]*regexp.Regexp, len(vocabulary))
	for i, t := range vocabulary {
		words, filler := anyOf(t.words), anyOf(t.words+" "+t.extras)
		compiled[i] = regexp.MustCompile("^" + filler + "*" + words + filler + "*$")
	}
	return compiled
})

func anyOf(words string) string { return "(?:" + strings.Join(strings.Fields(words), "|") + ")" }

// meaning is one thing that a header could stand for.
type meaning struct {
	role     Role
	strength int // of two columns with the same role and number, the stronger has it
	number   int // of a choice; 0 if it has none
}

var (
	bracketed = regexp.MustCompile(`\([^)]*\)|\[[^\]]*\]`)
	digitRun  = regexp.MustCompile(`\d+`)
)

// meanings lists what a header could stand for.
func meanings(header string) []meaning {
	header = usertext.Shorten(header, 300)
	key := compact(bracketed.ReplaceAllString(header, ""))
	var found []meaning
	for i, t := range vocabulary {
		if t.role != RoleChoice && patterns()[i].MatchString(key) {
			strength := len(vocabulary)
			if t.weak {
				strength -= i // earlier weak terms come before later ones
			}
			found = append(found, meaning{role: t.role, strength: strength})
		}
		if t.role == RoleChoice {
			found = append(found, choiceMeaning(header, key, patterns()[i])...)
		}
	}
	return found
}

func choiceMeaning(header, key string, pattern *regexp.Regexp) []meaning {
	if number, rest := cutNumber(key); number > 0 && pattern.MatchString(rest) {
		return []meaning{{RoleChoice, 2, number}}
	}
	whole := compact(header)
	if !slices.ContainsFunc(choiceStems, func(stem string) bool { return strings.Contains(whole, stem) }) {
		return nil
	}
	if number, rest := cutNumber(whole); number > 0 && pattern.MatchString(rest) {
		return []meaning{{RoleChoice, 2, number}}
	}
	if number := numberInSentence(header); number > 0 {
		return []meaning{{RoleChoice, 1, number}}
	}
	if pattern.MatchString(key) {
		return []meaning{{RoleChoice, 1, 0}}
	}
	return nil
}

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

// cutNumber takes the number, in digits or in words, out of a compact header.
func cutNumber(key string) (number int, rest string) {
	if digits := digitRun.FindString(key); digits != "" {
		if number, err := strconv.Atoi(digits); err == nil && number <= call.MaxChoices {
			return number, strings.Replace(key, digits, "", 1)
		}
		return 0, key
	}
	for i, spellings := range ordinals {
		longest := ""
		for spelling := range strings.FieldsSeq(spellings) {
			if strings.Contains(key, spelling) && len(spelling) > len(longest) {
				longest = spelling
			}
		}
		if longest != "" {
			return i + 1, strings.Replace(key, longest, "", 1)
		}
	}
	return 0, key
}

// numberInSentence finds the number that stands next to the word for choice,
// as in "5. Please select your 2nd choice".
func numberInSentence(header string) int {
	words := strings.FieldsFunc(header, isSeparator)
	for i, word := range words {
		if !slices.ContainsFunc(choiceStems, func(stem string) bool { return strings.Contains(compact(word), stem) }) {
			continue
		}
		for _, near := range []int{i, i - 1, i + 1, i - 2, i + 2} {
			if near < 0 || near >= len(words) {
				continue
			}
			key := compact(words[near])
			if number, rest := cutNumber(key); number > 0 && (rest == "" || digitRun.MatchString(key)) {
				return number
			}
		}
	}
	return 0
}
