package intake

import (
	"context"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
)

// Classify says what a file seems to list, for someone who has given several at once and can correct it.
// Students without choices are Joined, and so is whatever cannot be read.
func (r *Reader) Classify(ctx context.Context, path string) Contents {
	run := r.start()
	defer func() { _ = run.finish(nil) }() // it has only warnings to add
	source, err := run.open(ctx, path)
	if err != nil {
		return Joined
	} else if source.isContest() {
		return Students
	}
	tables, _ := source.tables(nil) // reading it in earnest will say why it has none
	namesAll := func(kind tableKind, roles ...call.Role) bool {
		return slices.ContainsFunc(tables, func(table *sheet.Table) bool {
			l, _ := run.findHeader(table, kind)
			return l != nil && l.count(roles, true) == len(roles)
		})
	}
	hasUniversities := namesAll(universitiesKind, call.RoleSeats)
	switch {
	case namesAll(studentsKind, call.RoleID, call.RoleChoice) && !hasUniversities,
		namesAll(studentsKind, call.RoleID) && hasUniversities && len(tables) > 1:
		return Students
	case hasUniversities:
		return Universities
	}
	return Joined
}
