package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"erasmus/internal/usertext"
)

const maxLineBytes = 32 << 20

// ErrLongLine reports a line past the limit.
var ErrLongLine = fmt.Errorf("a line is longer than %d MB; check that this is the right file", maxLineBytes>>20)

// Lines scans decoded text a line at a time, up to the limit on a line's length.
func Lines(decoded io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(decoded)
	lines.Buffer(make([]byte, 64<<10), maxLineBytes)
	return lines
}

// LinesErr is the scanner's error in the user's terms.
func LinesErr(lines *bufio.Scanner) error {
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return ErrLongLine
	}
	return lines.Err()
}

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
			if legacyCount++; legacyCount == 1 {
				firstLegacy = number
			}
			if legacyCount <= sampleLines {
				legacy = append(legacy, bytes.Clone(line))
			}
		case slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf }):
			if utf8Count++; utf8Count == 1 {
				firstUTF8 = number
			}
		}
	}
	switch {
	case lines.Err() != nil:
		return Encoding{}, fmt.Errorf("%s: %w", name, LinesErr(lines))
	case legacyCount == 0:
		return Encoding{}, nil
	case utf8Count*20 >= legacyCount: // a code page forms valid UTF-8 only by rare chance
		return Encoding{}, fmt.Errorf("%s:%d: this line is not UTF-8, but line %d is: the file mixes encodings; "+
			"correct it and save it as CSV UTF-8, or pass --encoding", name, firstLegacy, firstUTF8)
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
		return Encoding{}, fmt.Errorf("%s: the file is not UTF-8, and as %s it has the unlikely word %s; "+
			"save it as CSV UTF-8, or name its code page with --encoding (such as windows-1250)", name, likely, usertext.Quote(word))
	}
	return likely, nil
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

// oddWord finds a word that betrays the wrong code page: one with an unassigned
// character, or with a symbol, a final sigma or an accented capital in its middle.
func oddWord(text string) (string, bool) {
	isBreak := func(r rune) bool {
		return unicode.IsSpace(r) || r < utf8.RuneSelf && !unicode.IsLetter(r) || strings.ContainsRune("‘’´“”„«»–—…·ºª°\u00ad", r)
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
