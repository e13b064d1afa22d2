package admissions

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/store"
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

// ofCorrectedStudents picks the changes that may undo an earlier one, as a file from before that would.
func (l *changeList) ofCorrectedStudents(
	ctx context.Context, tx *store.Tx, c store.Call,
) (again capped.List[Change], _ error) {
	details := map[string]string{}
	for _, entry := range l.log {
		if entry.Action == call.LogAmend && entry.Student != "" {
			details[entry.Student] = entry.Detail
		}
	}
	corrected, err := tx.CorrectedStudents(ctx, c, slices.Collect(maps.Keys(details)))
	for _, id := range slices.Sorted(slices.Values(corrected)) {
		again.Add(Change{Student: id, Detail: details[id]})
	}
	return again, err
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
