package admissions

import (
	"path/filepath"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// fileName names an input in the log.
func fileName(input *call.Input) string { return usertext.OneLine(filepath.Base(input.File)) }

// skipEntries records the rows and the choices that an input left out.
func skipEntries(input *call.Input) []call.LogEntry {
	var entries []call.LogEntry
	add := func(student, detail string) {
		detail = usertext.OneLine(detail)
		entries = append(entries, call.LogEntry{Action: call.LogSkip, Student: student, Detail: detail})
	}
	for _, row := range input.Skipped {
		add(row.Student, row.Why())
	}
	for _, omission := range input.Omitted {
		add(omission.Student, omission.What.Error())
	}
	return entries
}
