package textfile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePage is one that is guessed, and the languages that are written in it.
type codePage struct {
	name      string
	charmap   *charmap.Charmap
	languages []language
}

func (p codePage) encoding() Encoding { return Encoding{p.name, p.charmap} }

func (p codePage) decode(text []byte) string {
	var decoded strings.Builder
	for _, b := range text {
		decoded.WriteRune(p.charmap.DecodeByte(b))
	}
	return decoded.String()
}

// reading is a sample as one code page has it.
type reading struct {
	page        codePage
	text        string
	words       int // different ones, with a letter beyond ASCII
	strangeness int // the sum over those words
	strangest   string
	oddWord     string // one that rules the code page out
}

// clearLead is the difference in strangeness that one word cannot make.
const clearLead = foreignWord + 1

// guessCodePage takes Windows-1252 or 1253, unless another code page makes clearly more sense of the words.
func guessCodePage(sample []byte) (Detected, error) {
	sample = sample[:min(len(sample), 256<<10)]
	pages := codePages()
	if looksGreek(sample) {
		pages[0], pages[1] = pages[1], pages[0]
	}
	var possible []reading
	usual := read(pages[0], sample)
	for _, page := range pages {
		if r := read(page, sample); r.oddWord == "" {
			possible = append(possible, r)
		}
	}
	slices.SortStableFunc(possible, func(a, b reading) int { return cmp.Compare(a.strangeness, b.strangeness) })

	best := usual
	if len(possible) > 0 && (usual.oddWord != "" || usual.strangeness-possible[0].strangeness >= clearLead) {
		best = possible[0]
	}
	if usual.oddWord != "" && (len(possible) == 0 || best.isMostlyStrange()) {
		return Detected{}, UnknownCodePageError{Tried: usual.page.encoding(), OddWord: usual.oddWord}
	}
	detected := Detected{Encoding: best.page.encoding()}
	if best.text != usual.text || best.strangeness > 0 {
		detected.Doubt = best.doubt(possible, usual)
	}
	return detected, nil
}

func (r reading) isMostlyStrange() bool { return r.strangeness > r.words*foreignWord/3 }

// doubt is nil if the reading makes sense, and no different one comes close.
// The usual one stays close for a word longer, since a family's name may be spelt as no rule foresees.
func (r reading) doubt(all []reading, usual reading) *UnsureCodePage {
	for _, other := range all {
		lead := other.strangeness - r.strangeness
		if other.text != r.text && (lead < clearLead || other.text == usual.text && lead < clearLead+foreignWord) {
			word, otherWord := firstDifference(r.text, other.text)
			return &UnsureCodePage{r.page.encoding(), other.page.encoding(), word, otherWord}
		}
	}
	if r.isMostlyStrange() && r.words > 2 || r.text != usual.text && r.strangeness > r.words*foreignWord/10 {
		return &UnsureCodePage{Guessed: r.page.encoding(), Word: r.strangest}
	}
	return nil
}

// firstDifference finds the first cell that two readings of the same bytes disagree on.
func firstDifference(a, b string) (inA, inB string) {
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;|\t\n\"<>", r) }
	cellsOfB := strings.FieldsFunc(b, isSeparator)
	for i, cell := range strings.FieldsFunc(a, isSeparator) {
		if cell != cellsOfB[i] {
			return cell, cellsOfB[i]
		}
	}
	return "", ""
}

func read(page codePage, sample []byte) reading {
	r := reading{page: page, text: page.decode(sample)}
	words := map[string]bool{}
	for word := range strings.FieldsFuncSeq(withoutOrdinals(r.text), endsWord) {
		if len(word) == utf8.RuneCountInString(word) {
			continue
		}
		if r.oddWord == "" && isOdd(word) {
			r.oddWord = word
		}
		if word = strings.TrimFunc(word, isNoLetter); len(word) != utf8.RuneCountInString(word) {
			words[word] = true
		}
	}
	for _, word := range slices.Sorted(maps.Keys(words)) {
		strangeness := strangenessIn(page.languages, word)
		r.words, r.strangeness = r.words+1, r.strangeness+strangeness
		if strangeness > 0 && r.strangest == "" {
			r.strangest = word
		}
	}
	return r
}

// ordinal is how Spanish and Portuguese use two signs of Windows-1252, whose bytes are letters in Romanian.
var ordinal = regexp.MustCompile(`(?i)(\d|\.|\b(n|m|d|sr|dr|prof|eng))[ºª]`)

func withoutOrdinals(text string) string {
	if !strings.ContainsAny(text, "ºª") {
		return text
	}
	return ordinal.ReplaceAllString(text, " ")
}

func isNoLetter(r rune) bool {
	return !unicode.IsLetter(r) && !strings.ContainsRune(lettersElsewhere, r)
}

// lettersElsewhere are signs of Windows-1252 that seldom touch a word, and are letters in other code pages.
const lettersElsewhere = "£¥¯³¹¿¼¾"

func endsWord(r rune) bool {
	return unicode.IsSpace(r) || r < utf8.RuneSelf && !unicode.IsLetter(r) ||
		strings.ContainsRune("‘’´“”„«»–—…·°\u00ad", r)
}

// isOdd recognises a word that betrays the wrong code page: one with an unassigned
// character, or with a symbol, a final sigma or an accented capital in its middle.
func isOdd(word string) bool {
	letters := []rune(word)
	for i, r := range letters {
		inside := i > 0 && i < len(letters)-1
		switch {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError, unicode.IsControl(r):
			return true
		case inside && (r == 'ς' || !unicode.IsLetter(r)):
			return true
		case i > 0 && unicode.IsUpper(r) && unicode.IsLower(letters[i-1]) && unicode.Is(unicode.Latin, r):
			return true
		}
	}
	return false
}

// looksGreek relies on Greek words being all high bytes, while Western words
// have one here and there among plain letters.
func looksGreek(sample []byte) bool {
	isHigh := func(b byte) bool { return b >= 0xC0 }
	isPlain := func(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
	lead := 0
	for i := 1; i < len(sample); i++ {
		switch a, b := sample[i-1], sample[i]; {
		case isHigh(a) && isHigh(b):
			lead++
		case isHigh(a) && isPlain(b), isPlain(a) && isHigh(b):
			lead--
		}
	}
	return lead > 0
}
