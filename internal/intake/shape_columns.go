package intake

import (
	"maps"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/usertext"
)

// useColumns orders the choices by their numbers, not by their positions.
func (p *plan) useColumns() (found bool) {
	if p.overridden(call.RoleChoice) {
		p.shape, p.choices = Columns, p.columnsFor(call.RoleChoice)
		return true
	}
	byNumber := p.choicesByNumber()
	p.placeUnnumbered(byNumber)
	for _, number := range slices.Sorted(maps.Keys(byNumber)) {
		columns := byNumber[number]
		if len(columns) > 1 {
			p.headerProblem(ChoiceColumnsError{Problem: PlaceIsUnclear, Columns: labels(columns...)}, columns...)
			continue
		}
		for _, c := range p.withMerged(columns[0], number) {
			c.role, c.place = call.RoleChoice, number
			p.choices = append(p.choices, c)
		}
	}
	if p.choices != nil {
		p.shape = Columns
		p.checkChoiceNumbers()
	}
	return len(byNumber) > 0
}

// choicesByNumber lists, for each place, the columns that have the strongest claim to it.
// Those without a number are under 0.
func (p *plan) choicesByNumber() map[int][]*column {
	core := strongest(p.columns, call.RoleChoice, false)
	hasCore := core != nil
	byNumber := map[int][]*column{}
	for _, c := range p.columns {
		m, ok := c.meaning(call.RoleChoice, p.extended)
		isQuestion := m.Number == 0 && m.Strength < header.Extended-1
		switch {
		case !ok:
		case m.IsExtended() && hasCore && !p.isBlank(c) && !p.holdsUniversities(c, true) && !p.holdsAnyUniversity(c) &&
			!goesOnFrom(c, core[0]):
		case !m.Loose, p.holdsUniversities(c, !isQuestion && (!hasCore || m.Number == 0)),
			m.Number == 0 && !isQuestion && p.holdsAnyUniversity(c), m.Number > 1 && !hasCore && p.isBlank(c):
			byNumber[m.Number] = append(byNumber[m.Number], c)
		}
	}
	for number, columns := range byNumber {
		columns = strongest(columns, call.RoleChoice, true)
		if !columns[0].claims(call.RoleChoice, false) {
			columns = p.withoutSideColumns(columns)
		}
		byNumber[number] = columns
	}
	return byNumber
}

// goesOnFrom reports whether a header starts with another's words, as "Host 2 - optional" does with those of "Host 1".
func goesOnFrom(c, earlier *column) bool {
	_, stem := header.Stem(c.header)
	_, earlierStem := header.Stem(earlier.header)
	return strings.HasPrefix(stem, earlierStem)
}

// withoutSideColumns narrows rivals for one place down to those that name universities, and do not repeat the first.
func (p *plan) withoutSideColumns(columns []*column) []*column {
	naming := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !p.holdsUniversities(c, true) })
	if len(naming) == 0 {
		return columns
	}
	first := naming[0]
	return slices.DeleteFunc(naming, func(c *column) bool { return c != first && p.mirrors(c, first) })
}

// placeUnnumbered leaves a choice without a number in byNumber only where it is the first, as in "Host, Host 2".
func (p *plan) placeUnnumbered(byNumber map[int][]*column) {
	unnumbered, first := byNumber[0], byNumber[1]
	isCore := func(columns []*column) bool { return columns != nil && columns[0].claims(call.RoleChoice, false) }
	switch {
	case unnumbered == nil || len(byNumber) == 1 || first == nil && byNumber[2] != nil:
	case !isCore(unnumbered):
		delete(byNumber, 0)
	case first != nil && !isCore(first):
		delete(byNumber, 1)
	default:
		p.headerProblem(ChoiceColumnsError{Problem: PlaceIsUnclear, Columns: labels(unnumbered...)}, unnumbered...)
		delete(byNumber, 0)
	}
}

// withMerged adds the choices to the right of a column that share its merged header.
// Under a number, they may also be details of that one choice.
func (p *plan) withMerged(first *column, number int) []*column {
	columns := []*column{first}
	for _, c := range p.columns[slices.Index(p.columns, first)+1:] {
		if !c.merged || c.header != first.header || c.role != "" {
			break
		}
		isLayoutOnly := p.isBlank(c) && slices.ContainsFunc(p.sample, func(r record) bool { return r.at(c).FromLeft })
		if number == 0 && !isLayoutOnly && !p.holdsLists(first) || p.holdsUniversities(c, false) {
			if !p.mirrors(c, first) {
				columns = append(columns, c)
			}
		}
	}
	return columns
}

// checkChoiceNumbers looks for signs in the headers that the choices found are not the whole list.
func (p *plan) checkChoiceNumbers() {
	first := p.choices[0]
	if p.run.amended.Exists() && first.place > 1 {
		p.headerProblem(ChoiceColumnsError{Problem: FirstChoiceIsMissing, Columns: labels(first)}, first)
	}
	_, stem := header.Stem(first.header)
	for _, c := range p.where(func(c *column) bool { return c.role == "" && !c.merged }) {
		number, other := header.Stem(c.header)
		isRecognised := slices.ContainsFunc(c.meanings, func(m header.Meaning) bool { return !m.Loose })
		isNear := other != stem && len(stem) >= 5 && len(other) < 2*len(stem) &&
			usertext.EditDistance([]rune(stem), []rune(other)) <= 2
		if !isRecognised && number > 0 && isNear {
			p.headerProblem(ChoiceColumnsError{Problem: HeaderLooksMisspelt, Columns: labels(c)}, c)
		}
	}
}

// missingPlace is the first number that the recognised choices start after or skip, or else 0.
func (p *plan) missingPlace() int {
	next := 1
	for _, c := range p.choices {
		if p.shape != Columns || c.named {
			return 0
		} else if c.place > next {
			return next
		}
		next = max(c.place, 1) + 1
	}
	return 0
}

// readColumns reads a choice from each column. A merged cell that covers several is one choice.
func (s *studentReader) readColumns(r record) {
	for _, c := range s.choices {
		cell := r.at(c)
		isCopy := cell.FromLeft &&
			(c.layout.columns[c.index-1].role == call.RoleChoice || r.at(s.score.column).FromLeft)
		if cell.IsEmpty() || isCopy {
			continue
		}
		university, err := s.resolver.resolve(cell)
		// A list may first show below the sample, or be in a column that the user has named among others.
		mayBeList := s.shape == Columns && s.run.Shape == "" && (len(s.choices) == 1 || c.named)
		if err != nil && mayBeList && s.resolver.isList(cell.Text) {
			s.readList(r, c)
		} else {
			s.addChoice(r, c, university, err)
		}
	}
}
