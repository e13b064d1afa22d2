package rules

import (
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/rules/formula"
	"erasmus/internal/usertext"
)

// source is where a call has the cells of a column.
type source struct {
	header string
	role   call.Role // RoleKeep for a kept column
	place  int       // of a kept column, from 0; of a choice, from 1, or 0 for a column with them all
}

func findStudentColumn(headers call.TableHeaders, wanted formula.Column) (source, error) {
	var renamed []source // a kept header that an export has too, such as Status, is stored as "Status (2)"
	for i, header := range headers.Kept {
		if plain, ok := strings.CutSuffix(header, " (2)"); ok {
			renamed = append(renamed, source{plain, call.RoleKeep, i})
		}
	}
	// A column headed Score is kept where the rules of its import needed none. Later rules still mean that column.
	imported, roles := []source{{header: ScoreHeader, role: call.RoleScore}}, headers.Roles
	first := imported
	knowsItsFiles := roles.Has(call.RoleChoice) || roles.Has(call.RoleGrid)
	if knowsItsFiles && !roles.Has(call.RoleScore) && !roles.Has(call.RoleRank) {
		first = nil
	}
	found, err := find(wanted,
		first,
		withRoles(headers.Roles,
			call.RoleID, call.RoleName, call.RoleScore, call.RoleRank, call.RoleTiebreak, call.RoleChoice),
		keptSources(headers.Kept),
		renamed,
		imported,
	)
	if err == nil {
		return found, nil
	}
	if part, notPart := find(wanted, withRoles(headers.Roles, call.RoleFirstName, call.RoleLastName)); notPart == nil {
		err = fmt.Errorf("%s is stored only within the whole name, until a file with the %s is imported again",
			wanted, part.role)
	}
	if slices.ContainsFunc(roles, func(h call.HeaderRole) bool {
		return h.Role == call.RoleScore && usertext.Fold(h.Header) == usertext.Fold(wanted.Header)
	}) {
		err = fmt.Errorf("%s was the score until another column was named for that, so write [score]", wanted)
	}
	return source{}, err
}

func findUniversityColumn(headers call.TableHeaders, wanted formula.Column) (source, error) {
	return find(wanted,
		keptSources(headers.UniversityKept),
		withRoles(headers.Roles, call.RoleCode, call.RoleUniversity, call.RoleSeats),
		[]source{
			{header: "code", role: call.RoleCode},
			{header: "name", role: call.RoleUniversity},
			{header: "seats", role: call.RoleSeats},
		},
	)
}

func keptSources(headers []string) []source {
	sources := make([]source, len(headers))
	for i, header := range headers {
		sources[i] = source{header, call.RoleKeep, i}
	}
	return sources
}

// withRoles lists the headers that have one of some roles. One that has lost its role to another has no cells.
func withRoles(known call.HeaderRoles, roles ...call.Role) []source {
	var sources []source
	for _, h := range known {
		role := h.Role
		if role == call.RoleRank {
			role = call.RoleScore
		}
		isTaken := slices.ContainsFunc(sources, func(s source) bool { return s.role == role && s.place == h.Place })
		if slices.Contains(roles, h.Role) && !isTaken {
			sources = append(sources, source{h.Header, role, h.Place})
		}
	}
	return sources
}

// find looks for a header in each list in turn, whatever its case, accents and spacing.
func find(wanted formula.Column, lists ...[]source) (source, error) {
	folded := usertext.Fold(wanted.Header)
	isOther := func(s source) bool { return usertext.Fold(s.header) != folded }
	for _, list := range lists {
		if at := slices.IndexFunc(list, func(s source) bool { return s.header == wanted.Header }); at >= 0 {
			return list[at], nil
		}
		matches := slices.DeleteFunc(slices.Clone(list), isOther)
		if len(matches) == 1 {
			return matches[0], nil
		} else if len(matches) > 1 {
			return source{}, fmt.Errorf("%s could be the column %s or %s",
				wanted, usertext.Quote(matches[0].header), usertext.Quote(matches[1].header))
		}
	}
	typed := []rune(usertext.Shorten(folded, 100))
	for _, s := range slices.Concat(lists...) {
		known := []rune(usertext.Shorten(usertext.Fold(s.header), 100))
		if usertext.EditDistance(typed, known) <= 1+len(typed)/8 {
			near := formula.Column{OfUniversity: wanted.OfUniversity, Header: s.header}
			return source{}, fmt.Errorf("there is no column %s, but there is %s", wanted, near)
		}
	}
	return source{}, fmt.Errorf("there is no column %s", wanted)
}

// Used is what the rules read of a student.
type Used struct {
	Score, Tiebreak bool  // the imported ones
	Kept            []int // columns, by their places
}

// Uses follows INDIRECT as far as a university's cell is the header.
func (r *Rules) Uses(headers call.TableHeaders, universities call.Universities) Used {
	used := Used{Score: r.UsesImportedScore(), Tiebreak: r == nil || r.Tiebreaks == nil}
	columns := map[formula.Column]bool{}
	for _, f := range r.formulas() {
		for _, column := range f.Columns() {
			columns[column] = true
		}
		for _, column := range f.Indirect() {
			found, err := findUniversityColumn(headers, column)
			for i := 0; column.OfUniversity && err == nil && found.role == call.RoleKeep && i < len(universities); i++ {
				columns[formula.Column{Header: call.CellAt(universities[i].Kept.Split(), found.place)}] = true
			}
		}
	}
	for column := range columns {
		switch found, err := findStudentColumn(headers, column); {
		case column.OfUniversity || err != nil:
		case found.role == call.RoleKeep:
			used.Kept = append(used.Kept, found.place)
		case found.role == call.RoleScore:
			used.Score = true
		case found.role == call.RoleTiebreak:
			used.Tiebreak = true
		}
	}
	used.Kept = slices.Compact(slices.Sorted(slices.Values(used.Kept)))
	return used
}
