package intake

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/usertext"
)

// warnOfLastPlaces questions a kept column beside a grid whose cells could be each student's next choice.
func (p *plan) warnOfLastPlaces() {
	if p.choices == nil || p.overridden(call.RoleChoice) {
		return
	}
	first, last := slices.Index(p.columns, p.choices[0]), slices.Index(p.columns, p.choices[len(p.choices)-1])
	for i, c := range p.columns {
		isNext := func(r record) bool {
			place, _ := header.Place(r.at(c).Text)
			return place == len(placesIn(r, p.choices))+1 || header.IsNoChoice(r.at(c).Text)
		}
		if i != first-1 && i != last+1 || !c.isFree() || p.isBlank(c) {
			continue
		}
		// One number all the way down is more likely a year, unless it is the last place there could be.
		values := p.valuesOf(c)
		varies := len(values) > 1 || p.repeatsIn(c) < len(p.sample)-1 || values[0] == strconv.Itoa(len(p.choices)+1)
		if varies && !slices.ContainsFunc(p.sample, func(r record) bool { return !isNext(r) }) {
			p.run.warn(p.aboutHeader(KeptPlacesWarning{c.label()}, c))
		}
	}
}

// warnOfAbsentColumns questions an amendment that has only a part of the call's grid.
func (p *plan) warnOfAbsentColumns(present map[call.UniversityNo]*column) {
	for _, known := range p.run.amended.Roles {
		if known.Role != call.RoleGrid {
			continue
		}
		if matches := p.resolver.namingIn(known.Header).matches; len(matches) == 1 && present[matches[0]] == nil {
			warning := fmt.Errorf("the grid has no column for %s, and replaces each student's whole list; "+
				"add the columns of the choices that they keep", p.resolver.universities.At(matches[0]))
			p.run.warn(p.aboutHeader(warning, p.choices...))
			return
		}
	}
}

// resemblingGrid lists the columns of choices that may be a grid's, with names that the list spells otherwise:
// they have places, and in brackets they have a word of a university's name.
func (p *plan) resemblingGrid(g gridEvidence) []*column {
	columns := p.where(func(c *column) bool {
		n := g.namings[c]
		if n.question == "" || !c.means(call.RoleChoice) && c.role != call.RoleChoice || !p.mostly(c, p.isPlaceInGrid) {
			return false
		}
		return slices.ContainsFunc(strings.FieldsFunc(n.typed, isNoLetter), func(word string) bool {
			word = usertext.Fold(word)
			return len(word) >= 4 && slices.ContainsFunc(p.resolver.universities, func(u call.University) bool {
				return strings.Contains(usertext.Fold(u.Name), word)
			})
		})
	})
	if len(columns) < 2 {
		return nil
	}
	return columns
}
