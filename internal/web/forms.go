package web

import (
	"maps"
	"net/url"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/report"
)

// field is a text box.
type field struct {
	ID, Name, Label string // the id is needed only if several fields have the name
	Value           string
	Hint, Error     string
	Type            string // of the input, if it is not text
	Suggestions     string // the id of a list
	IsRequired      bool
	IsFormula       bool
}

// HasLines reports whether a box for one line would lose something.
func (f field) HasLines() bool { return strings.ContainsAny(f.Value, "\r\n") }

// menu is a choice of one among some options.
type menu struct {
	ID, Name, Label string
	Options         []option
}

type option struct {
	Value, Label string
	IsChosen     bool
}

func newMenu[Word ~string](name, label string, chosen Word, labels map[Word]string, words ...Word) menu {
	m := menu{ID: name, Name: name, Label: label}
	for _, word := range words {
		m.Options = append(m.Options, option{string(word), labels[word], word == chosen})
	}
	return m
}

// checkbox is a setting that is on or off.
type checkbox struct {
	Name, Label string
	IsOn        bool
}

// pager leads through a list that is shown a page at a time.
type pager struct {
	Label          string
	Position       string // such as "51–100 of 240"
	Previous, Next string // empty at the ends
}

// skipped is how many rows come before the page that a parameter asks for.
func (v *visit) skipped(parameter string) int {
	return (min(max(int(v.number(parameter)), 1), call.MaxStudents/report.PageSize) - 1) * report.PageSize
}

// newPager is for a page that shows so many rows. A total of 0 is unknown.
func (v *visit) newPager(label, path, parameter string, shown, total int, hasMore bool) pager {
	skip := v.skipped(parameter)
	to := func(page int) string {
		query := url.Values{}
		maps.Copy(query, v.query)
		query.Set(parameter, strconv.Itoa(page))
		return path + "?" + query.Encode()
	}
	p := pager{Label: label}
	if shown > 0 {
		p.Position = english.Number(skip+1) + "–" + english.Number(skip+shown)
	}
	if shown > 0 && total > 0 {
		p.Position += " of " + english.Number(total)
	}
	if skip > 0 {
		p.Previous = to(skip / report.PageSize)
	}
	if hasMore || skip+shown < total {
		p.Next = to(skip/report.PageSize + 2)
	}
	return p
}
