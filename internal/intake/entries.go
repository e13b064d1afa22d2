package intake

import (
	"context"
	"fmt"

	"erasmus/internal/domain"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// ReadEntries reads a table of pins or of exclusions, or, if action is empty, of answers.
// A bad row becomes an entry with a Problem, so that it is listed along with those that only the call can find.
func (r *Reader) ReadEntries(ctx context.Context, path string, action domain.Action) ([]domain.Entry, error) {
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

	var entries []domain.Entry
	for row, err := range l.rows() {
		if err != nil {
			return nil, err
		}
		entry := domain.Entry{Where: l.table.Where(row.Number) + ": ", Action: action}
		if err := l.readEntry(row, &entry); err != nil {
			entry.Problem = err.Error()
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func (l *layout) assignEntryRoles(action domain.Action) error {
	l.fixed = true
	require := func(found bool, header string) {
		if !found {
			l.headerProblemf("no column is headed %q; %s", header, l.listColumns())
		}
	}
	// A form's own counter is headed "ID" too, and must pass for neither.
	hasStudent := l.assignHeaded("student", roleID) || l.assign(roleID)
	require(hasStudent, "student")
	l.disregard(l.headed("id"))
	l.disregard(l.candidates(roleFirstName, anyNumber))
	hasUniversity := l.assignHeaded("university", roleUniversity) || l.assign(roleCode) || l.assign(roleUniversity)
	if action == "" {
		require(l.assign(roleAnswer), "answer")
	} else {
		require(hasUniversity, "university")
		l.assign(roleReason)
	}
	return l.problems.Err()
}

// assignHeaded gives a role to the column whose header is exactly the documented one.
func (l *layout) assignHeaded(header string, role Role) bool {
	columns := l.headed(header)
	if len(columns) == 1 {
		l.assignTo(columns[0], role)
	}
	return len(columns) == 1
}

func (l *layout) readEntry(row sheet.Row, entry *domain.Entry) (err error) {
	if err := l.checkWidth(row); err != nil {
		return err
	}
	column := l.column(roleID)
	if entry.Student, err = readID(row.At(column), roleID); err != nil {
		return fmt.Errorf("%s: %w", l.at(row, column), err)
	}
	column = max(l.column(roleCode), l.column(roleUniversity))
	if err := checkCell(row.At(column)); err != nil {
		return fmt.Errorf("%s: %w", l.at(row, column), err)
	}
	entry.University, entry.Reason = row.At(column).Text, row.At(l.column(roleReason)).Text

	if column = l.column(roleAnswer); column != absent {
		text := row.At(column).Text
		if entry.Action = answerWords[usertext.Fold(text)]; entry.Action == "" {
			return fmt.Errorf("%s: %s is not an answer; write accept, wait, decline or withdraw", l.at(row, column), usertext.Quote(text))
		}
	}
	return nil
}
