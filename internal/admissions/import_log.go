package admissions

import (
	"path/filepath"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// fileName names an input in the log.
func fileName(input *call.Input) string { return usertext.OneLine(filepath.Base(input.File)) }

// skipEntries records the rows that an input left out.
func skipEntries(input *call.Input) []call.LogEntry {
	entries := make([]call.LogEntry, len(input.Skipped))
	for i, row := range input.Skipped {
		entries[i] = call.LogEntry{Action: call.LogSkip, Student: row.Student, Detail: usertext.OneLine(row.Why())}
	}
	return entries
}
