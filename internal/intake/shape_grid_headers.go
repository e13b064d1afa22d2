package intake

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// naming is what a header says about a university.
type naming struct {
	matches  []call.UniversityNo // several if it is ambiguous
	typed    string              // the part that is meant to name one
	question string              // the rest, which a form repeats for each university
	isWhole  bool                // there is no rest
	isBare   bool                // only a number names it
}

var (
	inBrackets = regexp.MustCompile(`\[(.*)\]|\(([^()]*)\)`)
	afterDash  = regexp.MustCompile(`^(.*?)(?: [-–] |: )(.*)$`)
)

// namingOf looks for a university in a header, in its part in brackets or after a dash, and in its other row.
func (r *resolver) namingOf(c *column) naming {
	if c.merged {
		return naming{}
	} else if c.lines == nil {
		return r.namingIn(c.header)
	}
	lower, upper := r.namingIn(c.lines[0]), r.namingIn(c.lines[1])
	lower.isWhole, upper.isWhole = lower.isWhole && c.lines[1] == "", upper.isWhole && c.lines[0] == ""
	switch {
	case upper.matches == nil || upper.isBare && lower.matches != nil:
		lower.question = cmp.Or(lower.question, c.lines[1])
		return lower
	case lower.matches != nil && !lower.isBare:
		upper.matches = agreeOn(upper.matches, lower.matches)
	}
	return upper
}

func (r *resolver) namingIn(text string) naming {
	text = usertext.OneLine(text)
	n := naming{typed: text, matches: r.matches(text)}
	if n.matches != nil {
		n.isWhole, n.isBare = true, usertext.IsDigits(text)
		return n
	}

	var parts []string
	for _, match := range inBrackets.FindAllStringSubmatchIndex(text, 4) {
		if isSquare := match[2] >= 0; isSquare {
			n.typed, n.question = strings.TrimSpace(text[match[2]:match[3]]), text[:match[0]]
			parts = append(parts, n.typed)
		} else if part := strings.TrimSpace(text[match[4]:match[5]]); !usertext.IsDigits(part) { // such as its seats
			parts = append(parts, part)
		}
	}
	parts = append(parts, inBrackets.ReplaceAllString(text, ""))
	if match := afterDash.FindStringSubmatch(text); match != nil && n.question == "" {
		n.question, n.typed = match[1], match[2]
		parts = append(parts, n.typed)
	}
	if n.question != "" {
		parts = append(parts, inBrackets.ReplaceAllString(n.typed, ""))
	}

	var byNumber []call.UniversityNo
	for _, part := range parts {
		part = strings.TrimSpace(part)
		if matches := r.matches(part); matches != nil && usertext.IsDigits(part) {
			byNumber = matches
		} else if matches != nil {
			n.matches = agreeOn(n.matches, matches)
		}
	}
	if n.matches == nil && byNumber != nil {
		n.matches, n.isBare = byNumber, true
	}
	return n
}

// agreeOn lists the universities that two parts of a header both mean. If there are none, it lists those of both.
func agreeOn(a, b []call.UniversityNo) []call.UniversityNo {
	both := slices.DeleteFunc(slices.Clone(a), func(u call.UniversityNo) bool { return !slices.Contains(b, u) })
	if len(both) == 0 {
		return slices.Concat(a, b)
	}
	return both
}
