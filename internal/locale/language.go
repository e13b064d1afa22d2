// Package locale words the core's facts as the sentences that people read, for any front end.
// What students read is in each Language. What only the office reads is in English.
package locale

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

//go:embed languages/*.toml
var languageFiles embed.FS

// Language is one file of languages/, which is named after its code.
type Language struct {
	Code string
	Sentences

	tag language.Tag
}

// Languages lists them all, English first. They are read on first use, so that no command waits for it.
var Languages = sync.OnceValue(func() (all []*Language) {
	paths, _ := fs.Glob(languageFiles, "languages/*.toml") // the pattern is sound
	for _, file := range paths {
		l, err := readLanguage(file)
		switch {
		case err != nil:
			panic(err) // the files are part of the program, and a test reads them all
		case l.tag == language.English:
			all = slices.Insert(all, 0, l)
		default:
			all = append(all, l)
		}
	}
	return all
})

func readLanguage(name string) (*Language, error) {
	file, err := languageFiles.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	l := &Language{Code: strings.TrimSuffix(path.Base(name), ".toml")}
	if err := toml.NewDecoder(file).DisallowUnknownFields().Decode(&l.Sentences); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	l.tag, err = language.Parse(l.Code)
	return l, err
}

// English is the office's language, and that of anyone whose own is missing.
func English() *Language { return Languages()[0] }

// ByCode finds a language, or returns nil.
func ByCode(code string) *Language {
	if i := slices.IndexFunc(Languages(), func(l *Language) bool { return l.Code == code }); i >= 0 {
		return Languages()[i]
	}
	return nil
}

// Preferred is the first language of an Accept-Language header that we have.
func Preferred(header string) *Language {
	tags, _, _ := language.ParseAcceptLanguage(usertext.Shorten(header, 200)) // a garbled one prefers nothing
	for _, tag := range tags {
		base, _ := tag.Base()
		if l := ByCode(base.String()); l != nil {
			return l
		}
	}
	return English()
}

// Phrase is a sentence, or a part of one, with {1} to {9} where its values go.
type Phrase string

// With fills in the values. Braces in a value stay as they are.
func (p Phrase) With(values ...string) string {
	var filled strings.Builder
	for rest := string(p); ; {
		at := strings.IndexByte(rest, '{')
		if at < 0 || at+2 >= len(rest) {
			return filled.String() + rest
		}
		if nth := int(rest[at+1]) - '1'; rest[at+2] == '}' && 0 <= nth && nth < len(values) {
			filled.WriteString(rest[:at])
			filled.WriteString(values[nth])
			rest = rest[at+3:]
		} else {
			filled.WriteString(rest[:at+1])
			rest = rest[at+1:]
		}
	}
}

// Plural is a phrase about {1} things, in the forms that Unicode's CLDR gives its language.
type Plural struct{ Zero, One, Two, Few, Many, Other Phrase }

// Count words a number of things.
func (l *Language) Count(p Plural, n int) string {
	phrase := p.Other
	switch plural.Cardinal.MatchPlural(l.tag, n, 0, 0, 0, 0) {
	case plural.Zero:
		phrase = p.Zero
	case plural.One:
		phrase = p.One
	case plural.Two:
		phrase = p.Two
	case plural.Few:
		phrase = p.Few
	case plural.Many:
		phrase = p.Many
	case plural.Other:
	}
	return phrase.With(strconv.Itoa(n))
}

// Decimal takes text that may be a number with a decimal point, and gives that the language's mark.
func (l *Language) Decimal(text string) string {
	whole, fraction, _ := strings.Cut(text, ".")
	if usertext.IsDigits(strings.TrimPrefix(whole, "-")) && usertext.IsDigits(fraction) {
		return whole + l.DecimalMark + fraction
	}
	return text
}

// Time shows a time in a zone, and says which.
func (l *Language) Time(t time.Time, zone *time.Location) string {
	return l.dateAnd(t.In(zone), "15:04 MST")
}

// ExactTime is Time with the seconds, for a receipt.
func (l *Language) ExactTime(t time.Time, zone *time.Location) string {
	return l.dateAnd(t.In(zone), "15:04:05 MST")
}

func (l *Language) dateAnd(t time.Time, clock string) string {
	return l.DateAndTime.With(strconv.Itoa(t.Day()), l.Months[t.Month()-1], strconv.Itoa(t.Year()), t.Format(clock))
}

// University names one, even if it has only a number.
func (l *Language) University(u call.University) string {
	if u.Name == "" && usertext.IsDigits(u.Code) {
		return l.NumberedUniversity.With(u.Code)
	}
	return u.String()
}
