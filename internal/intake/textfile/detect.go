package textfile

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// Detect tells UTF-8 from Windows-1253 and Windows-1252 in a file that has no
// mark. If the text makes sense in none of them, it refuses to guess.
func Detect(name string, file io.Reader) (Encoding, error) {
	const sampleLines = 2000
	var legacy [][]byte
	var firstLegacy, firstUTF8, legacyCount, utf8Count int

	lines := Lines(Encoding{}.Decode(file))
	for number := 1; lines.Scan(); number++ {
		line := lines.Bytes()
		switch {
		case !utf8.Valid(line):
			legacyCount++
			if legacyCount == 1 {
				firstLegacy = number
			}
			if legacyCount <= sampleLines {
				legacy = append(legacy, bytes.Clone(line))
			}
		case slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf }):
			utf8Count++
			if utf8Count == 1 {
				firstUTF8 = number
			}
		}
	}
	switch {
	case lines.Err() != nil:
		return Encoding{}, refusal.Place{File: name}.Wrap(LinesErr(lines))
	case legacyCount == 0:
		return Encoding{}, nil
	case utf8Count*20 >= legacyCount: // a code page forms valid UTF-8 only by rare chance
		return Encoding{}, refusal.Place{File: name, Row: firstLegacy}.Wrap(MixedEncodingsError{UTF8Line: firstUTF8})
	}

	sample := bytes.Join(legacy, []byte("\n"))
	likely := windows1252
	if looksGreek(sample) {
		likely = windows1253
	}
	text, err := likely.codec.NewDecoder().String(string(sample))
	if err != nil {
		return Encoding{}, err
	}
	if word, odd := oddWord(text); odd {
		return Encoding{}, refusal.Place{File: name}.Wrap(UnknownCodePageError{Tried: likely, OddWord: word})
	}
	return likely, nil
}

// MixedEncodingsError is a line that is not UTF-8, in a file that has others that are.
type MixedEncodingsError struct{ UTF8Line int }

func (e MixedEncodingsError) Error() string {
	return fmt.Sprintf("this line is not UTF-8, but line %d is: the file mixes encodings; "+
		"correct it and save it as CSV UTF-8", e.UTF8Line)
}

// Kind is refusal.Invalid.
func (MixedEncodingsError) Kind() refusal.Kind { return refusal.Invalid }

// UnknownCodePageError is a file that makes no sense in the likeliest code page.
type UnknownCodePageError struct {
	Tried   Encoding
	OddWord string
}

func (e UnknownCodePageError) Error() string {
	return fmt.Sprintf("the file is not UTF-8, and as %s it has the unlikely word %s; save it as CSV UTF-8",
		e.Tried, usertext.Quote(e.OddWord))
}

// Kind is refusal.Invalid.
func (UnknownCodePageError) Kind() refusal.Kind { return refusal.Invalid }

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

// oddWord finds a word that betrays the wrong code page: one with an unassigned
// character, or with a symbol, a final sigma or an accented capital in its middle.
func oddWord(text string) (string, bool) {
	isBreak := func(r rune) bool {
		return unicode.IsSpace(r) || r < utf8.RuneSelf && !unicode.IsLetter(r) ||
			strings.ContainsRune("‘’´“”„«»–—…·ºª°\u00ad", r)
	}
	for word := range strings.FieldsFuncSeq(text, isBreak) {
		letters := []rune(word)
		for i, r := range letters {
			inside := i > 0 && i < len(letters)-1
			switch {
			case r < utf8.RuneSelf:
			case r == utf8.RuneError, unicode.IsControl(r):
				return word, true
			case inside && (r == 'ς' || !unicode.IsLetter(r)):
				return word, true
			case i > 0 && unicode.IsUpper(r) && unicode.IsLower(letters[i-1]) && unicode.Is(unicode.Latin, r):
				return word, true
			}
		}
	}
	return "", false
}
