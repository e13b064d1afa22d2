package intake

import (
	"context"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// ReadEntries reads a table of pins or of exclusions, or, if action is empty, of answers.
// A bad row becomes an entry with a Problem, so that it is listed along with those that only the call can find.
func (r *Reader) ReadEntries(ctx context.Context, path string, action call.Action) ([]call.Entry, error) {
	source, err := r.open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer source.close()
	tables, err := source.tables(r.Encoding)
	if err != nil {
		return nil, err
	}
	l, err := r.chooseTable(tables, entriesKind, r.Sheet)
	if err != nil {
		return nil, err
	}
	if err := l.assignEntryRoles(action); err != nil {
		return nil, err
	}
	r.Notify(l.describe())

	var entries []call.Entry
	for row, err := range l.rows() {
		if err != nil {
			return nil, err
		}
		entry := call.Entry{Place: l.table.Place(row.Number), Action: action}
		entry.Problem = l.readEntry(row, &entry)
		entries = append(entries, entry)
	}
	return entries, nil
}

func (l *layout) assignEntryRoles(action call.Action) error {
	l.noOverrides = true
	require := func(found bool, header string) {
		if !found {
			l.headerProblemf("no column is headed %q; the header has %s", header, l.headerColumns())
		}
	}
	hasStudent := l.assignPreferring("student", RoleID)
	require(hasStudent, "student")
	// A column "ID" that is left over is a form's own counter, and a column "Name" is the student's.
	// Neither may be taken for the university.
	l.disregard(l.headed("id"))
	l.disregard(l.candidates(RoleFirstName, anyNumber))
	hasUniversity := l.assignPreferring("university", RoleUniversity, RoleCode)
	if action == "" {
		hasAnswer := l.assign(RoleAnswer)
		require(hasAnswer, "answer")
	} else {
		require(hasUniversity, "university")
		l.assign(RoleReason)
	}
	return l.problems.Err()
}

// assignPreferring gives a role to the column that has the documented header. Without one, it assigns the first
// of the alternatives that a column claims, or else the role in the usual way.
func (l *layout) assignPreferring(header string, role Role, alternatives ...Role) (claimed bool) {
	if columns := l.headed(header); len(columns) == 1 {
		l.assignTo(columns[0], role)
		return true
	}
	for _, candidate := range append(alternatives, role) {
		claimed := l.assign(candidate)
		if claimed {
			return true
		}
	}
	return false
}

func (l *layout) readEntry(row sheet.Row, entry *call.Entry) (err error) {
	if err := l.checkWidth(row); err != nil {
		return err
	}
	column := l.column(RoleID)
	entry.Student, err = readID(row.At(column), RoleID)
	if err != nil {
		return l.at(row, column).Wrap(err)
	}
	column = max(l.column(RoleCode), l.column(RoleUniversity))
	if err := checkCell(row.At(column)); err != nil {
		return l.at(row, column).Wrap(err)
	}
	entry.University, entry.Reason = row.At(column).Text, row.At(l.column(RoleReason)).Text

	if column := l.column(RoleAnswer); column != absent {
		text := row.At(column).Text
		entry.Action = answerWords[usertext.Fold(text)]
		if entry.Action == "" {
			return l.at(row, column).Errorf("%s is not an answer; write accept, wait, decline or withdraw",
				usertext.Quote(text))
		}
	}
	return nil
}
