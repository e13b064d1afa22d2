package intake

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"erasmus/internal/call"
)

// plan is how a table of students is to be read: the roles of its columns and of any joined tables', and its shape.
type plan struct {
	*layout
	run      *reading
	resolver *resolver
	joins    []*join
	isExport bool // of ours

	hasScores bool
	scoring   call.Scoring
	namePart  call.Role

	choices []*column // best first; in a grid, from left to right
	grid    []gridColumn
}

// planStudents gives the columns their roles. An amendment needs only the ids.
func (r *reading) planStudents(ctx context.Context, l *layout, resolver *resolver) (*plan, error) {
	p := &plan{layout: l, run: r, resolver: resolver}
	tables := []*layout{l}
	for _, path := range r.Joins {
		joined, err := r.openJoined(ctx, path, l)
		if err != nil {
			return nil, err
		}
		tables = append(tables, joined)
	}
	shareOverrides(tables)
	for _, table := range tables {
		table.applyOverrides()
	}
	p.recogniseExport()
	for _, table := range tables {
		table.setAsideKept(r.amended)
	}

	l.extended = !r.amended.Exists() || !l.overridden(call.RoleID) && strongest(l.columns, call.RoleID, false) == nil
	hasID := l.column(call.RoleID) != nil || p.assignID()
	for _, joined := range tables[1:] {
		if err := p.addJoin(joined); err != nil {
			return nil, errors.Join(l.problems.Err(), err)
		}
	}
	p.leaveScoresToRules()
	if err := p.extendIfUnreadable(); err != nil {
		return nil, err
	}
	p.assignOrder()
	p.assignScore()
	p.questionColumnsOfRules()
	hasChoices := p.assignChoices()
	if r.Invites {
		hasChoices = true
		p.leaveOutChoices()
	}
	l.assign(call.RoleTiebreak)
	p.assignNames()

	p.questionCounter()
	p.requireRoles(hasID, hasChoices)
	return p, l.problems.Err()
}

// leaveOutChoices is for a list of invitations, whose students make their choices themselves.
func (p *plan) leaveOutChoices() {
	if p.choices != nil {
		p.run.warn(p.aboutHeader(errors.New("an invitation has no choices, so these are not read; "+
			"to store them, import the file as applications"), p.choices...))
	}
	if p.column(call.RoleID) == nil && p.overridden(call.RoleID) {
		p.headerProblemText("an invitation needs the student's own id, and not the number of its row")
	}
	p.choices, p.grid, p.shape = nil, nil, ""
}

// extendIfUnreadable lets an amendment use words beyond the core only where the core's cannot read it. Otherwise
// a file that has always added a kept column, such as CGPA, would overwrite the scores.
func (p *plan) extendIfUnreadable() error {
	if p.extended {
		return nil
	}
	lacks := func(roles ...call.Role) bool {
		return !slices.ContainsFunc(roles, func(role call.Role) bool {
			return p.overridden(role) || p.column(role) != nil || p.candidates(role) != nil
		})
	}
	hasExtended := func(roles ...call.Role) bool {
		return slices.ContainsFunc(roles, func(role call.Role) bool { return strongest(p.columns, role, true) != nil })
	}
	id := p.column(call.RoleID)
	numbers := slices.Sorted(maps.Keys(p.choicesByNumber()))
	switch {
	case p.run.Shape != "" && lacks(call.RoleChoice), p.overridden(call.RoleOrder),
		p.repeatsIn(id) > 0 && p.run.Duplicates == "" && hasExtended(call.RoleOrder),
		len(numbers) > 0 && numbers[0] > 1:
		p.extended = true
	case lacks(call.RoleScore, call.RoleRank) && hasExtended(call.RoleScore, call.RoleRank),
		lacks(call.RoleChoice) && hasExtended(call.RoleChoice):
		// A new student needs a score and choices.
		known, err := p.run.Target.HasStudents(p.valuesOf(id))
		p.extended = !known && hasExtended(call.RoleChoice) &&
			(hasExtended(call.RoleScore, call.RoleRank) || p.run.amended.Scoring == call.Unscored ||
				p.run.rules.HasPoints() || p.run.amended.HasInvitations)
		return err
	}
	return nil
}

func (p *plan) requireRoles(hasID, hasChoices bool) {
	amending := p.run.amended.Exists()
	var missing []call.Role
	if !hasID {
		missing = append(missing, call.RoleID)
	}
	if !p.hasScores && !amending && !p.run.rules.HasPoints() && !p.run.Invites {
		missing = append(missing, call.RoleScore)
	}
	// Without its universities, a table of any other shape than the plainest cannot be recognised.
	mayHaveChoices := len(p.resolver.universities) == 0 && slices.ContainsFunc(p.columns, func(c *column) bool {
		return c.isFree() && (c.means(call.RoleChoice) || hasID && p.mostly(c, isPlace))
	})
	// Nor can it without rows, and reading them will say that there are none.
	isEmpty := p.sample == nil && !p.isSample && p.run.Hidden != SkipHidden && missing == nil
	if !hasChoices && !mayHaveChoices && !isEmpty && (!amending || p.run.Shape != "") {
		missing = append(missing, call.RoleChoice)
	}

	isData := p.headerIsData(missing != nil)
	for _, role := range missing {
		p.headerProblem(MissingRoleError{Role: role, ByLetter: p.run.NoHeader || isData})
	}
	switch {
	case isData:
		p.headerProblem(ErrHeaderIsData)
	case missing != nil && !p.run.NoHeader:
		if !amending && p.column(call.RoleID) != nil && p.run.Target != nil {
			p.headerProblem(MayBeAmendmentError{p.run.amendment()})
		}
		p.headerProblem(HeaderListError{p.headerColumns()})
	}
}

// headerIsData reports whether the row that was taken for the header seems to be a student's.
func (p *plan) headerIsData(lacksRoles bool) bool {
	if p.run.NoHeader {
		return false
	}
	hasNumber := func(c *column) bool {
		return c != nil && c.header != "" && strings.Trim(c.header, "0123456789.,") == ""
	}
	hasUniversity := func(c *column) bool {
		return !c.means(call.RoleChoice) && len(p.resolver.matches(c.header)) > 0 && p.holdsUniversities(c, true)
	}
	switch {
	case hasNumber(p.column(call.RoleScore)), hasNumber(p.column(call.RoleRank)), hasNumber(p.column(call.RoleID)):
		return true
	case p.shape != Grid && slices.ContainsFunc(p.choices, hasUniversity):
		return true
	}
	return lacksRoles && p.likeness().all == 0 && (slices.ContainsFunc(p.columns, hasNumber) ||
		slices.ContainsFunc(p.columns, hasUniversity))
}

// headerRoles is what the call should remember. An export's headers are ours, and say nothing of the office's.
func (p *plan) headerRoles() call.HeaderRoles {
	if p.isExport {
		return nil
	}
	roles := slices.DeleteFunc(p.layout.headerRoles(p.run.amended.Roles), func(h call.HeaderRole) bool {
		return h.Role == p.namePart
	})
	for _, j := range p.joins {
		if len(j.headed(j.id.header)) == 1 {
			roles = append(roles, call.HeaderRole{Header: j.id.header, Role: call.RoleID})
		}
	}
	return roles
}
