package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"erasmus/internal/capped"
	"erasmus/internal/usertext"
)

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

	"title":             `text in quotes, as in title = "Erasmus+ studies, spring 2027"`,
	"notes":             `text in quotes, as in notes = "Ask at the office if in doubt."`,
	"timezone":          `text in quotes, as in timezone = "Europe/Athens"`,
	"show":              `a list of the universities' headers, as in show = ["Country", "Semester"]`,
	"question":          "a section of its own for each, headed [[question]]",
	"question.column":   `text in quotes, as in column = "English"`,
	"question.label":    `text in quotes, as in label = "Your level of English"`,
	"question.type":     `"text", "number", "choice" or "file"`,
	"question.options":  `a list of texts, as in options = ["B1", "B2"]`,
	"question.required": "true or false",
}

// key is a value's place in the file's structure, such as the formula of the second points.
type key struct {
	path string // as in knownKeys
	nth  int    // in a list, from 0
}

// readKeys notes where each value is, which the decoder does not say, and refuses unknown keys. The decoder's own
// check would take [[Points]] for [[points]] and drop the earlier ones, and is slow on a file with many.
// It leaves mistakes of syntax to the decoder.
func (r *reading) readKeys() {
	var (
		parser   unstable.Parser
		section  key
		isKnown  = true
		sections = map[string]int{}
	)
	for parser.Reset([]byte(r.source)); parser.NextExpression() && r.problems.Len() < capped.Limit; {
		switch node := parser.Expression(); {
		case node.Kind != unstable.KeyValue:
			section, isKnown = r.readKey(key{}, node)
			section.nth = sections[section.path]
			sections[section.path]++
			r.values[section] = node.Child().Raw
		case isKnown:
			r.readValue(section, node)
		}
	}
}

func (r *reading) readValue(k key, node *unstable.Node) {
	switch {
	case r.problems.Len() >= capped.Limit:
	case node.Kind == unstable.KeyValue:
		if k, isKnown := r.readKey(k, node); isKnown {
			r.readValue(k, node.Value())
		}
	case k.path == "question.options": // its elements would take the numbers of later questions
	case node.Kind == unstable.Array:
		for element := node.Child(); element != nil; element, k.nth = element.Next(), k.nth+1 {
			r.readValue(k, element)
		}
	default:
		r.values[k] = node.Raw
		for field := node.Child(); field != nil && node.Kind == unstable.InlineTable; field = field.Next() {
			r.readValue(k, field)
		}
	}
}

// readKey adds a node's key, which may have dots, to that of its section.
func (r *reading) readKey(k key, node *unstable.Node) (_ key, isKnown bool) {
	for parts := node.Key(); parts.Next(); {
		name, prefix := string(parts.Node().Data), strings.TrimPrefix(k.path+".", ".")
		if k.path = prefix + name; knownKeys[k.path] == "" || strings.Contains(name, ".") {
			r.problems.Add(r.at(r.lineAt(int(parts.Node().Raw.Offset))).Wrap(unknownKey(prefix, name)))
			return k, false
		}
	}
	return k, true
}

func unknownKey(prefix, name string) error {
	const mostEdits = 2
	if knownKeys[name] != "" && !strings.Contains(name, ".") {
		return fmt.Errorf("%s belongs to no section; move it to the top of the file", name)
	}
	var allowed []string
	for known := range knownKeys {
		if rest, ok := strings.CutPrefix(known, prefix); ok && !strings.Contains(rest, ".") {
			allowed = append(allowed, rest)
		}
	}
	if slices.Sort(allowed); allowed == nil {
		outer := strings.TrimSuffix(prefix, ".")
		return fmt.Errorf("%s takes %s", outer, knownKeys[outer])
	}
	typed := []rune(strings.ToLower(usertext.Shorten(name, 40)))
	for _, near := range allowed {
		if usertext.EditDistance(typed, []rune(near)) <= mostEdits {
			return fmt.Errorf("unknown key %s; did you mean %s?", usertext.Quote(name), near)
		}
	}
	return fmt.Errorf("unknown key %s; delete it, or write one of %s",
		usertext.Quote(name), strings.Join(allowed, ", "))
}

func (r *reading) lineAt(offset int) int { return 1 + strings.Count(r.source[:offset], "\n") }

// linesOf gives the lines of a value's text, or else that of the section that lacks it.
func (r *reading) linesOf(k key) (first, last int) {
	raw, found := r.values[k]
	if !found {
		section, _, _ := strings.Cut(k.path, ".")
		raw = r.values[key{section, k.nth}]
	}
	start, end := int(raw.Offset), int(raw.Offset+raw.Length)
	first = r.lineAt(start)
	if opening, _, _ := strings.Cut(r.source[start:end], "\n"); opening == "'''" || opening == `"""` {
		first++ // that line break is no part of the text
	}
	return first, r.lineAt(end)
}
