package intake

import (
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// keptWatch counts the universities among the first cells of a kept column, which may be a choice in disguise.
type keptWatch struct {
	*column
	cells        int // that say something
	universities int
	numbers      int // of those, the bare numbers, which may as well be years or credits
	repeats      int // of those, the ones that the student has chosen anyway
	synonyms     int // of those, the ones that a choice has under another name
	found        cellSet
}

func (s *studentReader) watchKept(c *column) {
	if c.role == call.RoleEmail || s.emails == nil && header.IsEmail(c.header) {
		s.emails, s.emailRows = c, map[fingerprint]seenID{}
	}
	if c.role != call.RoleKeep && !s.isExport {
		s.keptWatches = append(s.keptWatches, &keptWatch{column: c})
	}
}

func (s *studentReader) watchKeptCells(r record) {
	const enough = 200
	for _, w := range s.keptWatches {
		if w.cells == enough {
			continue
		}
		text := r.at(w.column).Text
		if text == "" || s.isNoChoice(text) {
			continue
		}
		if w.cells++; !s.resolver.namesAny(text) {
			continue
		}
		w.universities++
		w.numbers += btoi(usertext.IsDigits(text))
		w.found.add(r.place(w.column))
		isChosen := func(u call.UniversityNo) bool { return slices.Contains(s.application.Choices, u) }
		w.repeats += btoi(slices.ContainsFunc(s.resolver.matches(text), isChosen))
		w.synonyms += btoi(slices.ContainsFunc(s.choices, func(c *column) bool {
			return s.resolver.areSynonyms(text, r.at(c).Text)
		}))
	}
}

// isNoChoice spares a long column of dashes the work of folding each.
func (s *studentReader) isNoChoice(text string) bool {
	return len(text) <= len("null") && (text == "-" || text == "0" || header.IsNoChoice(text))
}

// judgeKept warns of each kept column that is filled with universities. Where the choices lack a place, it is a doubt.
func (s *studentReader) judgeKept() []Finding {
	var warnings []Finding
	missing := s.missingPlace()
	for _, w := range s.keptWatches {
		if 2*w.universities <= w.cells || w.synonyms == w.universities {
			continue
		}
		isBeside := func(c *column) bool { return c.file == w.file && (c.index == w.index-1 || c.index == w.index+1) }
		isClear := w.numbers == 0 || w.speaksOfUniversities()
		cells := append([]refusal.Place{w.headerCell()}, w.found.cells...)
		switch place := s.table.Place(s.header.Number); {
		case missing > 0 && !w.kept && (isClear || w.repeats == 0 && slices.ContainsFunc(s.choices, isBeside)):
			gap := ChoiceColumnsError{Problem: PlaceIsMissing, Columns: labels(w.column), Missing: missing}
			s.problems.Add(findingAt(place, gap, cells...))
		case isClear:
			warnings = append(warnings, findingAt(place, KeptUniversitiesWarning{labels(w.column)[0]}, cells...))
		}
	}
	return warnings
}

// speaksOfUniversities reports whether a header has a word for a choice or a university anywhere in it.
func (c *column) speaksOfUniversities() bool {
	return slices.ContainsFunc(strings.Fields(c.header), func(word string) bool {
		return slices.ContainsFunc(header.Meanings(word), func(m header.Meaning) bool {
			return m.Role == call.RoleChoice && m.Number == 0
		})
	})
}
