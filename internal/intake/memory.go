package intake

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/usertext"
)

// recall gives each header the role that it had in the call's earlier files, in place of what its words suggest.
func (l *layout) recall(amended call.Outline) {
	if amended.Roles == nil {
		return
	}
	byHeader := map[string][]*column{}
	for _, c := range l.where(func(c *column) bool { return !c.merged }) {
		byHeader[usertext.Fold(c.header)] = append(byHeader[usertext.Fold(c.header)], c)
	}
	for i, known := range amended.Roles {
		if !slices.Contains(l.kind.roles, known.Role) || l.kind.contents == Entries {
			continue
		}
		meaning := header.Meaning{Role: known.Role, Number: known.Place, Strength: header.Core + len(amended.Roles) - i}
		if known.Role == call.RoleChoice {
			meaning.Strength = header.Core // so that another column for the same place is a doubt
		}
		for _, c := range byHeader[usertext.Fold(known.Header)] {
			c.meanings = []header.Meaning{meaning}
		}
	}
}

// isRemembered reports whether the call has had the column in this role before.
func (c *column) isRemembered(role call.Role) bool {
	return len(c.meanings) == 1 && c.meanings[0].Role == role && c.meanings[0].Strength > header.Core
}

// setAsideKept keeps the headers that the call keeps from taking a role, as GPA would take the score.
func (l *layout) setAsideKept(amended call.Outline) {
	stored := call.Headers(amended.KeptColumns)
	for _, text := range amended.KeptColumns {
		for _, c := range l.headed(text) {
			c.kept = true
		}
	}
	for _, c := range l.columns {
		// A kept header that an export has too, such as Score, is stored as "Score (2)".
		// A call that remembers no roles may have had that header twice, so there it says nothing.
		c.kept = c.kept || amended.Roles != nil && stored.Index(c.header+" (2)") >= 0
		hadRole := slices.ContainsFunc(amended.Roles, func(known call.HeaderRole) bool {
			return known.Role != call.RoleKeep && !known.Role.IsOfUniversities() &&
				usertext.Fold(known.Header) == usertext.Fold(c.header)
		})
		c.kept = c.kept && !hadRole
		if c.role == "" && c.isRemembered(call.RoleKeep) {
			c.role = call.RoleKeep
		}
	}
}

// headerRoles is what a call should remember of a table. A header that is blank or repeated is no way to a column.
func (l *layout) headerRoles(known call.HeaderRoles) call.HeaderRoles {
	var roles call.HeaderRoles
	for _, c := range l.columns {
		if c.role == "" || c.role == call.RoleResult || c.merged || len(c.layout.headed(c.header)) != 1 {
			continue
		}
		role := call.HeaderRole{Header: c.header, Role: c.role, Named: c.named}
		switch same := l.columnsFor(c.role); {
		case c.role == call.RoleEmail: // the call has one such column, and remembers it apart
			role.Role = call.RoleKeep
		case c.role == call.RoleChoice && l.shape == Grid:
			role.Role = call.RoleGrid
		case c.role == call.RoleChoice && !c.named:
			role.Place = c.place
		case c.role == call.RoleChoice && len(same) == 1:
			role.Named = !known.Has(call.RoleChoice) // one choice alone says nothing of its place in the usual files
			role.Place = btoi(l.shape == Columns)
		case len(same) > 1 && c.role != call.RoleKeep:
			role.Place = slices.Index(same, c) + 1
		}
		roles = append(roles, role)
	}
	return roles
}
