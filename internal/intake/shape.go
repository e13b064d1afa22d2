package intake

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// Shape is how a table of students holds their choices. Each has a file of its name.
type Shape string

// The shapes.
const (
	Columns Shape = "columns" // one for each choice
	Grid    Shape = "grid"    // a column for each university, with its place in the cell
	List    Shape = "list"    // all of them in one cell
	Rows    Shape = "rows"    // one for each student and choice
)

// assignChoices settles the shape, from the headers and the cells together, and finds the columns of the choices.
func (p *plan) assignChoices() (found bool) {
	wanted := p.run.Shape
	grid := p.findGrid()
	switch {
	case wanted == Rows || p.column(call.RoleOrder) != nil:
		if wanted == "" && grid.isConvincing {
			p.headerProblem(ShapeError{Rows, labels(grid.columns...)}, grid.columns...)
		}
		return p.useRows()
	case wanted == Grid:
		return p.useGrid(grid)
	case wanted == "" && grid.fits:
		rivals := p.rivalsOf(grid)
		if rivals == nil && !grid.mayBeCodes {
			return p.useGrid(grid)
		} else if rivals == nil || grid.isConvincing {
			p.headerProblem(ShapeError{Columns, labels(grid.columns...)}, grid.columns...)
			return true
		}
		disregard(grid.columns) // their places are never read as codes
	case wanted == "":
		if columns := p.resemblingGrid(grid); columns != nil {
			p.headerProblem(ShapeError{Columns, labels(columns...)}, columns...)
			return true
		}
	}

	found = p.useColumns()
	switch {
	case wanted == List && len(p.choices) > 1:
		p.headerProblem(AmbiguousRoleError{call.RoleChoice, labels(p.choices...), true}, p.choices...)
	case wanted == List, wanted == "" && len(p.choices) == 1 && p.holdsLists(p.choices[0]):
		p.shape = List
	}
	return found
}

// holdsUniversities reports whether most of a column's cells name universities. A small number may be a code and
// as well a year of study, so a column of nothing else counts only if the caller has other reasons.
func (p *plan) holdsUniversities(c *column, numbersCount bool) bool {
	return p.mostly(c, func(cell sheet.Cell) bool { return p.resolver.namesAny(cell.Text) }) &&
		(numbersCount || p.holdsAnyUniversity(c))
}

// holdsAnyUniversity leaves out small numbers.
func (p *plan) holdsAnyUniversity(c *column) bool {
	fitting, _ := p.share(c, func(cell sheet.Cell) bool {
		return !isSmallNumber(cell.Text) && p.resolver.namesAny(cell.Text)
	})
	return fitting > 0
}

func isSmallNumber(text string) bool { return len(text) < 3 && usertext.IsDigits(text) }

// mirrors reports whether one column names the same universities as another, by name where that has the code.
func (p *plan) mirrors(c, other *column) bool {
	return !p.isBlank(c) && !slices.ContainsFunc(p.sample, func(r record) bool {
		return !r.at(c).IsEmpty() && !p.resolver.areSynonyms(r.at(c).Text, r.at(other).Text)
	})
}
