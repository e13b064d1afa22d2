package htmltable

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"erasmus/internal/intake/sheet"
)

// tag is what matters of a start tag.
type tag struct {
	look
	name          atom.Atom
	rows, columns int    // that it spans
	number        string // the exact value, which Excel and LibreOffice store beside the rounded one
	content       string // of a meta tag, or of a form's field
}

// look is what a style says about whether something counts.
type look struct{ hidden, struck bool }

func (l look) and(other look) look { return look{l.hidden || other.hidden, l.struck || other.struck} }

func (p *page) readTag(tokens *html.Tokenizer, name atom.Atom, more bool) tag {
	t := tag{name: name, rows: 1, columns: 1}
	t.struck = t.name == atom.S || t.name == atom.Strike || t.name == atom.Del
	for more {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		switch string(key) {
		case "rowspan":
			if t.rows = span(value); string(value) == "0" {
				t.rows = math.MaxInt32 >> 1 // to the end of the section
			}
		case "colspan":
			t.columns = span(value)
		case "x:num", "sdval":
			t.number = string(value)
		case "content", "value":
			t.content = string(value)
		case "type": // a form's other fields do not show their value
			t.hidden = t.hidden || name == atom.Input && !slices.Contains(textFields, strings.ToLower(string(value)))
		case "hidden":
			t.hidden = true
		case "style":
			t.look = t.and(lookOf(string(value)))
		case "class":
			for class := range strings.FieldsSeq(string(value)) {
				t.look = t.and(p.classes[class])
			}
		}
	}
	return t
}

var textFields = []string{"text", "number", "email"}

func span(value []byte) int {
	count, _ := strconv.ParseInt(strings.TrimSpace(string(value)), 10, 17) // too much gives the most that fits
	return max(1, int(count))
}

func lookOf(style string) look {
	style = strings.ToLower(style)
	return look{
		hidden: strings.Contains(style, "display:none") || strings.Contains(style, "display: none"),
		struck: strings.Contains(style, ":line-through") || strings.Contains(style, " line-through"),
	}
}

// classes has the looks that the page's styles give, by class.
type classes map[string]look

var classRule = regexp.MustCompile(`\.([\w-]+)\s*\{([^{}]*)\}`)

func (c classes) addRules(styles string, budget *sheet.Budget) error {
	for _, rule := range classRule.FindAllStringSubmatch(styles, -1) {
		if l := lookOf(rule[2]); l != (look{}) {
			c[strings.Clone(rule[1])] = l
		}
	}
	const costPerByte = 16 // matching is slow, and a rule of twenty bytes may add an entry
	return budget.Spend(costPerByte * int64(len(styles)))
}
