package intake

import (
	"maps"
	"slices"
	"strconv"

	"erasmus/internal/call"
)

// assignID leaves the role to a weak core word, such as a form's own ID, wherever the core words can read the table.
func (p *plan) assignID() (found bool) {
	isReadable := p.run.Joins == nil && (p.run.amended.Exists() ||
		!slices.ContainsFunc([]call.Role{call.RoleScore, call.RoleChoice}, func(role call.Role) bool {
			return !p.overridden(role) && strongest(p.columns, role, false) == nil
		}))
	if isReadable {
		return p.assign(call.RoleID)
	}
	return p.assignSurestID()
}

// assignSurestID puts a student's number in any language before a word such as ID.
func (l *layout) assignSurestID() (found bool) {
	sure := l.where(func(c *column) bool { return c.isSurely(call.RoleID) })
	return l.overridden(call.RoleID) || l.assignOneOf(strongest(sure, call.RoleID, true), call.RoleID) ||
		l.assign(call.RoleID)
}

// questionCounter warns of an id that only counts the rows, beside a column in which students come twice.
func (p *plan) questionCounter() {
	id := p.column(call.RoleID)
	if id == nil || p.sample == nil || id.named || id.isSurely(call.RoleID) || !p.isCounter(id) {
		return
	}
	for _, c := range p.where(func(c *column) bool { return c.isFree() && c.means(call.RoleID) }) {
		repeats := p.repeatsIn(c)
		// Under a word such as Student, it may be a name, which two people can share.
		if repeats > 0 && (c.isSurely(call.RoleID) || 4*repeats >= len(p.sample)) {
			p.run.warn(p.aboutHeader(CounterWarning{Counter: id.label(), Other: labels(c)[0]}, id, c))
		}
	}
}

func (p *plan) isCounter(c *column) bool {
	first, err := strconv.Atoi(p.sample[0].at(c).Text)
	last, lastErr := strconv.Atoi(p.sample[len(p.sample)-1].at(c).Text)
	return err == nil && lastErr == nil && first < last && last < 2*len(p.sample)+10
}

// valuesOf lists the different values that a column has in the sample. The column may be nil.
func (p *plan) valuesOf(c *column) []string {
	values := map[string]bool{}
	for _, r := range p.sample {
		if text := idOf(r.at(c)); text != "" {
			values[text] = true
		}
	}
	return slices.Collect(maps.Keys(values))
}

// repeatsIn counts the cells of a column's sample whose value an earlier one has.
func (p *plan) repeatsIn(c *column) int {
	filled := 0
	for _, r := range p.sample {
		filled += btoi(r.at(c).Text != "")
	}
	return filled - len(p.valuesOf(c))
}
