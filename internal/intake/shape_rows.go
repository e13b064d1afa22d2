package intake

import (
	"errors"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
)

// assignOrder finds the column that makes a table one of the shape Rows. It comes before the score, since a header
// such as Rank may be either.
func (p *plan) assignOrder() {
	wanted := p.run.Shape
	if p.overridden(call.RoleOrder) && wanted != "" && wanted != Rows {
		p.headerProblem(ErrOrderWithoutRows)
	}
	if p.overridden(call.RoleOrder) || wanted != "" && wanted != Rows {
		return
	}
	hasScore := p.overridden(call.RoleScore) || p.overridden(call.RoleRank) || p.names(call.RoleScore)
	repeats := p.repeatsIn(p.column(call.RoleID)) > 0
	orders := p.where(func(c *column) bool {
		_, ok := c.meaning(call.RoleOrder, p.extended)
		switch {
		case !ok || len(p.choicesBeside(c)) == 0:
			return false
		case c.isRemembered(call.RoleOrder):
			return true
		case wanted == Rows && !c.means(call.RoleRank):
			return p.mostly(c, isPlace)
		case wanted == Rows || repeats:
			return p.holdsOrders(c)
		}
		// Where every student has one row, the order says nothing, and the table may be one of the plainest shape.
		isPlain := p.choicesBeside(c)[0].claims(call.RoleChoice, false) || p.overridden(call.RoleChoice)
		return p.holdsOrders(c) && (p.isSample || !isPlain) && (hasScore || !c.means(call.RoleRank))
	})
	if slices.ContainsFunc(orders, p.startsAtOne) { // and the others may be codes
		orders = slices.DeleteFunc(orders, func(c *column) bool { return !p.startsAtOne(c) })
	}
	p.assignOneOf(strongest(orders, call.RoleOrder, true), call.RoleOrder)
}

// holdsOrders reports whether a column has places in each student's list, and no serial numbers or ranks of merit.
func (p *plan) holdsOrders(c *column) bool {
	values := map[int]bool{}
	varies, repeats := false, false
	for _, places := range p.placesByStudent(c) {
		varies, repeats = varies || slices.Min(places) < slices.Max(places), repeats || len(places) > 1
		for _, place := range places {
			values[place] = true
		}
	}
	if repeats && !varies && c.means(call.RoleRank) || !p.mostly(c, isPlace) && !p.isBlank(c) {
		return false
	} else if p.isSample { // a student's first choice may be further down
		return len(values) <= len(p.sample)/10
	}
	return p.startsAtOne(c) || varies && p.repeatsIn(c) > 0
}

// startsAtOne reports whether most students of the sample have a 0 or a 1 in a column.
func (p *plan) startsAtOne(c *column) bool {
	byStudent, starts := p.placesByStudent(c), 0
	for _, places := range byStudent {
		starts += btoi(slices.Min(places) <= 1)
	}
	return 2*starts > len(byStudent)
}

func (p *plan) placesByStudent(c *column) map[string][]int {
	id, byStudent := p.column(call.RoleID), map[string][]int{}
	for _, r := range p.sample {
		if place, ok := header.Place(r.at(c).Text); ok {
			byStudent[r.at(id).Text] = append(byStudent[r.at(id).Text], place)
		}
	}
	return byStudent
}

// choicesBeside lists the columns that could hold the one choice of a row, if the given one is its order.
func (p *plan) choicesBeside(order *column) []*column {
	if p.overridden(call.RoleChoice) {
		if named := p.columnsFor(call.RoleChoice); len(named) == 1 {
			return named
		}
		return nil
	}
	var found []*column
	for _, c := range p.where(func(c *column) bool { return c != order && c.isFree() }) {
		m, ok := c.meaning(call.RoleChoice, true)
		if ok && m.Number > 0 && !m.Loose {
			return nil
		}
		numbersCount := m.Strength >= header.Extended-1
		if ok && m.Number == 0 && (p.holdsUniversities(c, numbersCount) || p.holdsAnyUniversity(c)) {
			found = append(found, c)
		}
	}
	if found == nil { // the header need not say anything
		found = p.where(func(c *column) bool { return c != order && c.isFree() && p.holdsUniversities(c, false) })
		if p.repeatsIn(p.column(call.RoleID)) == 0 && p.run.Shape != Rows && !p.overridden(call.RoleOrder) {
			return nil
		}
	}
	return p.withoutSideColumns(found)
}

func (p *plan) useRows() (found bool) {
	p.shape = Rows
	order := p.column(call.RoleOrder)
	if order == nil && p.problems.Len() == 0 {
		p.headerProblem(MissingRoleError{Role: call.RoleOrder, Header: p.headerColumns(), ByLetter: p.run.NoHeader})
	}
	if slices.ContainsFunc(p.overrides, Override.isRowNumber) {
		p.headerProblemText("with a row for each choice, the students cannot be numbered by row; add a column of ids")
	}
	if order != nil && order.file > 0 {
		p.problems.Add(order.layout.aboutHeader(errRowsInJoined, order))
	}
	if p.choices = p.columnsFor(call.RoleChoice); p.choices == nil {
		p.choices = p.choicesBeside(order)
	}
	return p.assignOneOf(p.choices, call.RoleChoice)
}

var errRowsInJoined = errors.New("a joined table has one row for each student, and this seems to have one for each " +
	"choice; make it the main file, and join the other to it")

func isPlace(cell sheet.Cell) bool {
	_, ok := header.Place(cell.Text)
	return ok
}
