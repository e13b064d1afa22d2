package admissions

import (
	"cmp"
	"fmt"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
)

// Change is a difference in one university, kept column or student. Exactly one of those three is set.
type Change struct {
	University, Column, Student string
	Detail                      string // as the log has it
}

// changeList collects an amendment's changes: all of them for the log, and the first for the user.
type changeList struct {
	log    []call.LogEntry
	listed capped.List[Change]
}

func (l *changeList) add(action call.LogAction, change Change) {
	l.log = append(l.log, call.LogEntry{
		Action: action, Student: change.Student, University: change.University, Detail: change.Detail,
	})
	l.listed.Add(change)
}

// differences describes how some fields have changed.
type differences []string

func (d *differences) compare(field, before, after string) {
	if before != after {
		*d = append(*d, fmt.Sprintf("%s %s → %s", field, cmp.Or(before, "(empty)"), cmp.Or(after, "(empty)")))
	}
}

func (d *differences) compareCells(headers, before, after []string) {
	for column, header := range headers {
		d.compare(header, call.CellAt(before, column), call.CellAt(after, column))
	}
}

func (d *differences) String() string { return strings.Join(*d, "; ") }

// Tally counts the rows of a file by their effect.
type Tally struct{ Added, Changed, Unchanged int }
