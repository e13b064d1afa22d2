package intake

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

const (
	strongSeparators = ";|\n{}"
	listSeparators   = strongSeparators + ","
)

// holdsLists reports whether a column has several choices in one cell. Under a core header, a cell that is one
// university's name is no evidence, since such files have always been read that way.
func (p *plan) holdsLists(c *column) bool {
	isCore := c.claims(call.RoleChoice, false) || c.named
	return slices.ContainsFunc(p.sample, func(r record) bool {
		text := r.at(c).Text
		if p.resolver.matches(text) == nil {
			return p.resolver.isList(text)
		}
		_, isAmbiguous := p.resolver.splitList(text)
		return isAmbiguous && !isCore
	})
}

// isList reports whether text has separators, and at least half of what is between them is universities.
func (r *resolver) isList(text string) bool {
	if !strings.ContainsAny(text, listSeparators+"[") {
		return false
	}
	items, _ := r.splitList(text)
	known := 0
	for _, item := range items {
		known += btoi(r.matches(item) != nil)
	}
	return known > 0 && 2*known >= len(items)
}

// span is the bytes of a text between two separators.
type span struct{ start, end int }

// spansOf leaves out the empty ones.
func spansOf(text, separators string) []span {
	var spans []span
	for start := 0; start < len(text); {
		length := strings.IndexAny(text[start:], separators)
		if length < 0 {
			length = len(text) - start
		}
		if strings.TrimSpace(text[start:start+length]) != "" {
			spans = append(spans, span{start, start + length})
		}
		start += length + 1
	}
	return spans
}

// splitList cuts a cell into choices, in the way that leaves the fewest unknown. A name may have separators in it.
func (r *resolver) splitList(text string) (items []string, isAmbiguous bool) {
	if inner, ok := strings.CutPrefix(text, "["); ok && r.matches(text) == nil { // as a script prints a list
		text = strings.TrimSuffix(inner, "]")
	}
	items, unknown, isAmbiguous := r.splitAt(text, listSeparators)
	if unknown > 0 && strings.HasPrefix(text, "1") {
		text = withoutNumbering(text)
		items, unknown, isAmbiguous = r.splitAt(text, listSeparators)
	}
	if unknown > 0 && strings.Contains(text, ",") && len(spansOf(text, strongSeparators)) > 1 {
		// The comma may be in the unknown name, and half of that must not be taken for another university.
		items, _, isAmbiguous = r.splitAt(text, strongSeparators)
	}
	return items, isAmbiguous
}

var itemNumber = regexp.MustCompile(`(^|[;|\n,]\s*)(\d+)[.)] `)

// withoutNumbering takes the numbers off a list such as "1. Rome; 2. Oslo", if they count up from 1.
func withoutNumbering(text string) string {
	for i, match := range itemNumber.FindAllStringSubmatch(text, -1) {
		if match[2] != strconv.Itoa(i+1) {
			return text
		}
	}
	return itemNumber.ReplaceAllString(text, "$1")
}

func (r *resolver) splitAt(text, separators string) (items []string, unknown int, isAmbiguous bool) {
	spans := spansOf(text, separators)
	spans = spans[:min(len(spans), 2*call.MaxChoices)] // which is still far too many
	item := func(first, last int) string { return r.unquote(text[spans[first].start:spans[last].end]) }

	// best[i] is the best way to split the text from the ith span on.
	type way struct{ unknown, ways, next int }
	best := make([]way, len(spans)+1)
	best[len(spans)].ways = 1
	for i := range slices.Backward(spans) {
		best[i] = way{best[i+1].unknown + btoi(!r.isKnownItem(item(i, i))), best[i+1].ways, i + 1}
		for last := i + 1; last < min(len(spans), i+r.partsOfNamesFrom(item(i, i))); last++ {
			switch rest := best[last+1]; {
			case r.matches(item(i, last)) == nil:
			case rest.unknown < best[i].unknown:
				best[i] = way{rest.unknown, rest.ways, last + 1}
			case rest.unknown == best[i].unknown:
				best[i].ways = 2
			}
		}
	}
	items = make([]string, 0, len(spans))
	for i := 0; i < len(spans); i = best[i].next {
		items = append(items, item(i, best[i].next-1))
	}
	return items, best[0].unknown, best[0].ways > 1
}

// unquote trims an item, and takes off any quotation marks that are not part of a name.
func (r *resolver) unquote(item string) string {
	item = strings.TrimSpace(item)
	if bare := strings.Trim(item, `"'`); bare != item && r.matches(item) == nil {
		return bare
	}
	return item
}

func (r *resolver) isKnownItem(item string) bool {
	_, known := r.known[item]
	return known || r.matches(item) != nil || header.IsNoChoice(item)
}

// partsOfNamesFrom is the most parts that any name or code has that starts with the given one.
func (r *resolver) partsOfNamesFrom(part string) int {
	if r.firstParts == nil {
		r.firstParts = map[string]int{}
		for _, u := range r.universities {
			for _, text := range []string{u.Code, u.Name, u.Code + " " + u.Name, u.Name + " " + u.Code} {
				if spans := spansOf(text, listSeparators); len(spans) > 1 {
					first := lettersOf(text[spans[0].start:spans[0].end])
					r.firstParts[first] = max(r.firstParts[first], len(spans))
				}
			}
		}
	}
	if len(r.firstParts) == 0 {
		return 0
	}
	parts, ok := r.partsFrom[part]
	if !ok {
		parts = r.firstParts[lettersOf(part)]
		if len(r.partsFrom) < call.MaxUniversities {
			r.partsFrom[strings.Clone(part)] = parts
		}
	}
	return parts
}

// readList reads the choices that one cell lists.
func (s *studentReader) readList(r record, c *column) {
	cell := r.at(c)
	if err := checkCell(cell); err != nil {
		s.cellProblem(r, c, err)
		return
	}
	items, isAmbiguous := s.resolver.splitList(cell.Text)
	switch {
	case isAmbiguous:
		s.cellProblem(r, c, fmt.Errorf("%s can be split into universities in two ways; write their codes",
			usertext.Quote(cell.Text)))
	case len(items) > call.MaxChoices:
		s.cellProblem(r, c, errTooManyChoices)
	default:
		for _, item := range items {
			university, err := s.resolver.resolve(sheet.Cell{Text: item})
			s.addChoice(r, c, university, err)
		}
	}
}

var errTooManyChoices = fmt.Errorf("a student may have only %d choices; shorten the list", call.MaxChoices)
