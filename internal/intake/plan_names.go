package intake

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
)

// assignNames takes the first of several candidates and keeps the others, since a name decides no seat.
// All its parts come from one table.
func (p *plan) assignNames() {
	if p.overridden(call.RoleName) || p.column(call.RoleName) != nil {
		return
	}
	id := p.column(call.RoleID)
	inCoreLanguage := id == nil || id.named || id.claims(call.RoleID, false)
	for file := range len(p.joins) + 1 {
		columns := p.where(func(c *column) bool { return c.file == file })
		if inCoreLanguage && p.assignNamesAmong(columns, false) || p.assignNamesAmong(columns, p.extended) {
			return
		}
	}
}

func (p *plan) assignNamesAmong(columns []*column, extended bool) bool {
	find := func(role call.Role) *column {
		if found := strongest(columns, role, extended); found != nil {
			return found[0]
		}
		return nil
	}
	if full := find(call.RoleName); full != nil {
		full.role = call.RoleName
		return true
	}
	last := find(call.RoleLastName)
	if last != nil {
		last.role = call.RoleLastName
	}
	first := find(call.RoleFirstName)
	if first == nil {
		if amended := p.run.amended; last != nil && amended.Exists() &&
			(!last.isRemembered(call.RoleLastName) || amended.Roles.Has(call.RoleFirstName)) {
			p.namePart = call.RoleLastName
		}
		return last != nil
	}

	isPlainName := !first.isSurely(call.RoleFirstName) // such as "Name"
	first.role = call.RoleFirstName
	switch other := find(call.RoleFirstName); {
	case last != nil:
	case isPlainName && other != nil && extended && other.isSurely(call.RoleFirstName): // as in "Name, Vorname"
		first.role, other.role = call.RoleLastName, call.RoleFirstName
	case isPlainName || !p.run.amended.Exists():
		first.role = call.RoleName // alone, it stands for the whole
	default:
		p.namePart = call.RoleFirstName
	}
	return true
}

// isSurely reports whether the column claims a role by more than a weak word.
func (c *column) isSurely(role call.Role) bool {
	return slices.ContainsFunc(c.meanings, func(m header.Meaning) bool {
		return m.Role == role && (m.Strength >= header.Core || m.Strength == header.Extended)
	})
}
