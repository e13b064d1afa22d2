package intake

import (
	"cmp"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// isOurExport reports whether a header starts as that of every export does.
func (l *layout) isOurExport() bool {
	count, isHeaded := len(call.ResultColumns), func(c *column, ours string) bool { return c.header == ours }
	return len(l.columns) >= count && slices.EqualFunc(l.columns[:count], call.ResultColumns, isHeaded)
}

// recogniseExport sets aside the results in one of our exports, whose "choice" is a place and no university.
// People may have deleted or moved some of its columns.
func (p *plan) recogniseExport() {
	var results []*column
	for _, text := range []string{"choice", "rank", "university", "university_name", "status"} {
		results = append(results, p.headed(text)...)
	}
	if p.headed("choice") == nil || len(results) < 3 || !p.isOurExport() && p.mayBeApplications() {
		return
	}
	if p.run.rules.HasPoints() {
		results = append(results, p.headed("score")...)
	}
	for _, c := range results {
		c.role = cmp.Or(c.role, call.RoleResult)
	}
	if p.headed("student") == nil {
		return
	}
	p.isExport = true
	roles := map[string]call.Role{"student": call.RoleID, "name": call.RoleName, "score": call.RoleScore}
	for text, role := range roles {
		isNamed := p.overridden(role) || role == call.RoleScore && p.overridden(call.RoleRank)
		if columns := p.headed(text); len(columns) == 1 && columns[0].role == "" && !isNamed && p.run.amended.Exists() {
			columns[0].role = role
		}
	}
	for _, c := range p.columns {
		c.header = p.unescape(c.header)
	}
}

// mayBeApplications recognises an office's own table that has some of an export's headers.
func (p *plan) mayBeApplications() bool {
	isNumbered := func(c *column) bool {
		m, ok := c.meaning(call.RoleChoice, false)
		return ok && m.Number > 0
	}
	if p.headed("university_name") != nil || p.overridden(call.RoleChoice) ||
		slices.ContainsFunc(p.columns, isNumbered) {
		return false
	}
	choice := p.headed("choice")[0]
	return !p.run.amended.Exists() || p.run.Shape != "" || p.holdsUniversities(choice, false) ||
		choice.isRemembered(call.RoleOrder) && p.headed("student") == nil
}

// unescape undoes what keeps a spreadsheet from running the text of our CSV files.
func (p *plan) unescape(text string) string {
	if p.isExport && p.table.Delimiter != 0 {
		return usertext.UnescapeFormula(text)
	}
	return text
}
