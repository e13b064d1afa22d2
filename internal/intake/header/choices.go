package header

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
)

var (
	digitRun        = regexp.MustCompile(`\d+`)
	romanNumeral    = regexp.MustCompile(`(?:^|\s)(I|II|III|IV|V|VI)(?:[\s.°ª]|$)`)
	placeInBrackets = regexp.MustCompile(`\[([^\]]*\pL[^\]]*)\]$`) // as in "Order them [Rank 1]"
	coreChoice      = coreTerms[slices.IndexFunc(coreTerms, func(t *term) bool { return t.role == call.RoleChoice })]
)

// choiceMeanings has one meaning at most.
func choiceMeanings(header, key string) []Meaning {
	meaning, ok := coreChoiceMeaning(header, key)
	if !ok {
		meaning, ok = extendedChoiceMeaning(header)
	}
	if !ok {
		return nil
	}
	meaning.Role = call.RoleChoice
	return []Meaning{meaning}
}

func coreChoiceMeaning(header, key string) (Meaning, bool) {
	if number, rest := cutNumber(key); number > 0 && coreChoice.matches(rest) {
		return Meaning{Strength: Core, Number: number}, true
	}
	whole := compact(header)
	if !hasStem(whole, coreStems) {
		return Meaning{}, false
	}
	if number, rest := cutNumber(whole); number > 0 && coreChoice.matches(rest) {
		return Meaning{Strength: Core, Number: number}, true
	}
	number := numberInSentence(header, coreStems, func(key string) int {
		if number, rest := cutNumber(key); rest == "" || digitRun.MatchString(key) {
			return number
		}
		return 0
	})
	return Meaning{Strength: Core - 1, Number: number}, number > 0 || coreChoice.matches(key)
}

func extendedChoiceMeaning(header string) (Meaning, bool) {
	if numeral := romanNumeral.FindStringSubmatchIndex(header); numeral != nil {
		number := slices.Index([]string{"I", "II", "III", "IV", "V", "VI"}, header[numeral[2]:numeral[3]]) + 1
		header = header[:numeral[2]] + strconv.Itoa(number) + header[numeral[3]:]
	}
	for _, key := range []string{keyOf(header), compact(header)} {
		if number := numberBeside(key, extendedChoice.matches); number > 0 {
			return Meaning{Strength: Extended, Number: number}, true
		}
	}
	placeOf := func(text string) int {
		if place, _ := Place(text); place <= call.MaxChoices {
			return place
		}
		return 0
	}
	number := cmp.Or(placeOf(header), numberInSentence(header, extendedStems, placeOf))
	if match := placeInBrackets.FindStringSubmatch(header); match != nil && number == 0 {
		number = placeOf(match[1])
	}
	if number == 0 && extendedChoice.matches(keyOf(header)) {
		return Meaning{Strength: Extended - 1, Loose: true}, true
	}
	// A question may ask for the whole list, as in "Rank the universities in order of preference".
	whole := compact(header)
	return Meaning{Strength: Extended - 2, Number: number, Loose: true},
		number > 0 || hasStem(whole, coreStems) || hasStem(whole, extendedStems) || hasStem(whole, listStems)
}

var listStems = []string{"universities", "destinations"}

func hasStem(key string, stems []string) bool {
	return slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(key, stem) })
}

// cutNumber takes the number, in digits or in words, out of a compact header.
func cutNumber(key string) (number int, rest string) {
	if digits := digitRun.FindString(key); digits != "" {
		if number, err := strconv.Atoi(digits); err == nil && number <= call.MaxChoices {
			return number, strings.Replace(key, digits, "", 1)
		}
		return 0, key
	}
	for i, spellings := range coreOrdinals {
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

// numberBeside finds a number, in digits or in any language's words, that leaves a fitting rest. Else it returns 0.
func numberBeside(key string, fits func(rest string) bool) int {
	if number, rest := cutNumber(key); number > 0 && fits(rest) {
		return number
	}
	for i, spellings := range extendedOrdinals {
		for spelling := range strings.FieldsSeq(spellings) {
			if before, after, found := strings.Cut(key, spelling); found && fits(before+after) {
				return i + 1
			}
		}
	}
	return 0
}

// numberInSentence finds the number that stands next to the word for choice,
// as in "5. Please select your 2nd choice".
func numberInSentence(header string, stems []string, numberIn func(key string) int) int {
	words := strings.FieldsFunc(header, isSeparator)
	for i, word := range words {
		if !hasStem(compact(word), stems) {
			continue
		}
		for _, near := range []int{i, i - 1, i + 1, i - 2, i + 2} {
			if near < 0 || near >= len(words) {
				continue
			}
			if number := numberIn(compact(words[near])); number > 0 {
				return number
			}
		}
	}
	return 0
}

var ordinalEnding = regexp.MustCompile(`(?i)(\d)\s*(?:st|nd|rd|th)`)

// Stem takes the number out of any header, so that the headers of a series can be compared.
func Stem(header string) (number int, stem string) {
	return cutNumber(compact(ordinalEnding.ReplaceAllString(header, "$1")))
}
