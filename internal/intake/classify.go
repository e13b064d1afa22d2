package intake

import (
	"context"

	"erasmus/internal/call"
)

// Classify says what a file seems to list, and how many columns its widest table has, for someone who has given
// several at once and can correct it. Students without columns of choices are Joined, and so is what cannot be read.
func (r *Reader) Classify(ctx context.Context, path string) (_ Contents, width int) {
	run := r.start()
	defer func() { _ = run.finish(nil) }() // it has only warnings to add
	source, err := run.open(ctx, path)
	if err != nil {
		return Joined, 0
	} else if source.isContest() {
		return Students, 0
	}
	var hasIDs, hasChoices, hasSeats bool
	tables, _ := source.tables(nil) // reading it in earnest will say why it has none
	for _, table := range tables {
		if l, _ := run.findHeader(table, studentsKind); l != nil {
			hasIDs, hasChoices = hasIDs || l.names(call.RoleID), hasChoices || l.names(call.RoleChoice)
			width = max(width, len(l.columns))
		}
		if l, _ := run.findHeader(table, universitiesKind); l != nil {
			hasSeats = hasSeats || l.names(call.RoleSeats)
		}
	}
	switch {
	case hasSeats && (len(tables) == 1 || !hasIDs && !hasChoices):
		return Universities, width
	case hasSeats, hasChoices:
		return Students, width
	}
	return Joined, width
}
