package intake

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
)

// gridColumn is a column of a grid, and the university that it ranks.
type gridColumn struct {
	*column
	university call.UniversityNo
	unknown    *unknownChoice // if its header names none, or several
}

// gridEvidence is how far a table looks like a grid.
type gridEvidence struct {
	columns []*column // whose headers name universities
	namings map[*column]naming

	fits         bool // some of them have places
	isConvincing bool // several do, and no row has a place twice
	mayBeCodes   bool // the headers could be those of choices, and the places could be codes
}

func (p *plan) findGrid() gridEvidence {
	g := gridEvidence{namings: map[*column]naming{}}
	isForced, isNamed := p.run.Shape == Grid, p.overridden(call.RoleChoice)
	isOpen := func(c *column) bool { return isNamed == (c.role == call.RoleChoice) && (isNamed || c.isFree()) }
	hasPlaces := func(c *column) bool { return p.mostly(c, p.isPlaceInGrid) }
	for _, c := range p.where(isOpen) {
		n := p.resolver.namingOf(c)
		g.namings[c] = n
		// A bare number in a choice's header is its place.
		isPlaceNumber := n.isBare && c.claims(call.RoleChoice, true)
		if n.matches != nil && (isForced || !isPlaceNumber) {
			g.columns = append(g.columns, c)
		}
	}
	// A form may ask something else about each university too.
	ranked := map[call.UniversityNo]bool{}
	for _, c := range g.columns {
		ranked[g.namings[c].matches[0]] = ranked[g.namings[c].matches[0]] || hasPlaces(c)
	}
	g.columns = slices.DeleteFunc(g.columns, func(c *column) bool {
		return !isNamed && ranked[g.namings[c].matches[0]] && !hasPlaces(c) && !p.isBlank(c)
	})

	isEnough := len(g.columns) >= min(2, len(p.resolver.universities)) || !p.run.amended.Exists()
	isAllBlank := len(g.columns) > 1 && !slices.ContainsFunc(g.columns, func(c *column) bool { return !p.isBlank(c) })
	g.fits = isEnough && (slices.ContainsFunc(g.columns, hasPlaces) || isAllBlank && !p.run.amended.Exists())
	isRemembered := slices.ContainsFunc(g.columns, func(c *column) bool { return c.isRemembered(call.RoleGrid) })
	g.fits = g.fits || isRemembered
	g.isConvincing = g.fits && len(g.columns) > 1 && p.rankTogether(g.columns) &&
		slices.ContainsFunc(g.columns, func(c *column) bool { return !g.namings[c].isBare })
	g.mayBeCodes = !isRemembered && !slices.ContainsFunc(g.columns, func(c *column) bool {
		mayBeChoice := g.namings[c].isBare || g.namings[c].isWhole && c.isSurely(call.RoleChoice)
		return !mayBeChoice || !p.isBlank(c) && !p.holdsUniversities(c, true)
	})
	return g
}

func (p *plan) isPlaceInGrid(cell sheet.Cell) bool {
	place, ok := header.Place(cell.Text)
	return ok && place <= max(len(p.columns), len(p.resolver.universities)) || cell.Fault == sheet.Uncalculated
}

// placesIn lists the places that a row of the sample has in some columns, lowest first.
func placesIn(r record, columns []*column) []int {
	var places []int
	for _, c := range columns {
		if place, _ := header.Place(r.at(c).Text); place > 0 {
			places = append(places, place)
		}
	}
	slices.Sort(places)
	return places
}

// rankTogether reports whether, in most rows, some columns have places from 1 on, and none twice.
func (p *plan) rankTogether(columns []*column) bool {
	lead, hasSecond := 0, false // without one, they may be ticks
	for _, r := range p.sample {
		if places := placesIn(r, columns); places != nil {
			lead += 2*btoi(places[0] == 1 && len(slices.Compact(places)) == len(places)) - 1
			hasSecond = hasSecond || places[len(places)-1] > 1
		}
	}
	return lead > 0 && hasSecond
}

// rivalsOf lists the columns of choices that a table has beside a grid.
func (p *plan) rivalsOf(g gridEvidence) []*column {
	strays := p.straysOf(g)
	return p.where(func(c *column) bool {
		m, ok := c.meaning(call.RoleChoice, p.extended)
		isChoice := c.role == call.RoleChoice || ok && p.holdsUniversities(c, !m.Loose)
		return isChoice && !slices.Contains(g.columns, c) && !slices.Contains(strays, c)
	})
}

// straysOf lists the columns that belong to a grid although they name no known university, as that of a closed
// agreement does. They ask the same question as the others, or their places fit in among those.
func (p *plan) straysOf(g gridEvidence) []*column {
	if g.columns == nil {
		return p.resemblingGrid(g)
	}
	first, last := g.columns[0], g.columns[len(g.columns)-1]
	return p.where(func(c *column) bool {
		n, isOpen := g.namings[c]
		if !isOpen || n.matches != nil || c.header == "" {
			return false
		}
		if n.question != "" && n.question == g.namings[first].question {
			return p.isBlank(c) || p.mostly(c, p.isPlaceInGrid)
		}
		fitsIn, fillsGap := p.fitAmong(c, g.columns)
		isAmong := c.file == first.file && first.index < c.index && c.index < last.index
		return fitsIn && !c.isSurely(call.RoleChoice) && (fillsGap || isAmong)
	})
}

// fitAmong reports whether a column's cells are nearly all places that a grid's rows lack,
// and whether any is the lowest of those, below one that the row has.
func (p *plan) fitAmong(c *column, grid []*column) (fitsIn, fillsGap bool) {
	if !p.mostly(c, p.isPlaceInGrid) {
		return false, false
	}
	fitting, all := 0, 0
	for _, r := range p.sample[:min(len(p.sample), 200)] {
		if place, _ := header.Place(r.at(c).Text); place > 0 {
			others := placesIn(r, grid)
			all++
			fitting += btoi(!slices.Contains(others, place))
			fillsGap = fillsGap || !slices.Contains(others, place) && others != nil && place < others[len(others)-1]
		}
	}
	return 10*fitting >= 9*all, fillsGap
}

func (p *plan) useGrid(g gridEvidence) (found bool) {
	p.shape = Grid
	strays := p.straysOf(g)
	byUniversity := map[call.UniversityNo]*column{}
	for _, c := range p.columns {
		n := g.namings[c]
		if c.role != call.RoleChoice && !slices.Contains(g.columns, c) && !slices.Contains(strays, c) {
			continue
		}
		ranking := gridColumn{column: c}
		ranking.university, ranking.unknown = p.resolver.settle(n.typed, n.matches)
		if other := byUniversity[ranking.university]; other != nil && ranking.unknown == nil {
			p.headerProblem(ChoiceColumnsError{Problem: UniversityIsRepeated, Columns: labels(other, c)}, other, c)
		}
		byUniversity[ranking.university] = c
		c.role, c.university = call.RoleChoice, p.resolver.universities.At(ranking.university)
		p.choices, p.grid = append(p.choices, c), append(p.grid, ranking)
	}
	p.warnOfLastPlaces()
	p.warnOfAbsentColumns(byUniversity)
	return p.grid != nil
}
