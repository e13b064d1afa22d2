package rules

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/pelletier/go-toml/v2"

	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// MistakeError is a place in a formula, or in a line of the file, that cannot be read.
type MistakeError struct {
	Text   string
	Offset int // in bytes
	Err    error
}

// Error shows the text around the place, with a mark under it.
func (e MistakeError) Error() string {
	const shown = 60 // characters on each side
	before := []rune(e.Text[strings.LastIndexByte(e.Text[:e.Offset], '\n')+1 : e.Offset])
	if len(before) > shown {
		before = append([]rune("…"), before[len(before)-shown:]...)
	}
	after, _, _ := strings.Cut(e.Text[e.Offset:], "\n")
	start := usertext.OneLine(string(before))
	return fmt.Sprintf("%v\n    %s%s\n    %s^", e.Err, start, usertext.OneLine(usertext.Shorten(after, shown)),
		strings.Repeat(" ", runewidth.StringWidth(start)))
}

func (e MistakeError) Unwrap() error { return e.Err }

// Kind is refusal.Invalid.
func (MistakeError) Kind() refusal.Kind { return refusal.Invalid }

// knownKeys says what each key takes.
var knownKeys = map[string]string{
	"max_choices":     "a whole number, as in max_choices = 3",
	"lower_is_better": "true or false",
	"tiebreaks":       "a list of formulas, as in tiebreaks = ['[GPA]', '-[Entry year]']",
	"points":          "a section of its own for each, headed [[points]]",
	"points.name":     `text in quotes, as in name = "Grades"`,
	"points.formula":  "text in single quotes, as in formula = '[GPA] * 5'",
	"require":         "a section of its own for each, headed [[require]]",
	"require.formula": "text in single quotes, as in formula = '[ECTS] >= 60'",
	"require.reason":  `text in quotes, as in reason = "You need 60 credits."`,
}

// explainTOML words the decoder's errors for someone who has never heard of TOML or of Go.
func explainTOML(name, source string, err error) error {
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		var problems refusal.List
		for _, e := range unknown.Errors {
			line, _ := e.Position()
			problems.Add(refusal.Place{File: name, Row: line}.Wrap(unknownKey(e.Key())))
		}
		return problems.Err()
	}
	decoding, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return refusal.Place{File: name}.Wrap(err)
	}
	line, column := decoding.Position()
	lines := strings.Split(source, "\n")
	text := lines[min(max(line, 1), len(lines))-1]
	offset := min(max(column-1, 0), len(text))
	why, path := strings.TrimPrefix(decoding.Error(), "toml: "), strings.ToLower(strings.Join(decoding.Key(), "."))
	switch takes, isKnown := knownKeys[path]; {
	case strings.IndexAny(text[offset:], "“”„«»‘’") == 0:
		why = "these are curly quotes, as a word processor makes them; type straight ones, in a plain text editor"
	case isKnown && strings.HasPrefix(why, "cannot "):
		why = fmt.Sprintf("%s takes %s", path, takes)
	default:
		why += "; write a heading such as [[points]], or a key with its text in quotes, as in formula = '[GPA] * 5'. " +
			"A formula that has a ' goes between ''' and '''"
	}
	return refusal.Place{File: name, Row: line}.Wrap(MistakeError{Text: text, Offset: offset, Err: errors.New(why)})
}

func unknownKey(path []string) error {
	const mostEdits = 2
	typed, section := path[len(path)-1], ""
	if len(path) > 1 {
		section = strings.ToLower(path[0]) + "."
	}
	if _, isGeneral := knownKeys[typed]; isGeneral && section != "" {
		return fmt.Errorf("%s belongs to no section; move it to the top of the file", typed)
	}
	var allowed []string
	for known := range knownKeys {
		if name, ok := strings.CutPrefix(known, section); ok && !strings.Contains(name, ".") {
			allowed = append(allowed, name)
		}
	}
	slices.Sort(allowed)
	for _, name := range allowed {
		if usertext.EditDistance([]rune(usertext.Shorten(typed, 40)), []rune(name)) <= mostEdits {
			return fmt.Errorf("unknown key %s; did you mean %s?", usertext.Quote(typed), name)
		}
	}
	if allowed == nil {
		return unknownKey(path[:1])
	}
	return fmt.Errorf("unknown key %s; delete it, or write one of %s",
		usertext.Quote(typed), strings.Join(allowed, ", "))
}
