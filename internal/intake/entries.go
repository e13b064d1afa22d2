package intake

import (
	"context"
	"fmt"

	"erasmus/internal/domain"
	"erasmus/internal/sheet"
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
	require(l.assign(roleID), "student")
	// A list made from an export has both, and the code is the safer.
	hasUniversity := l.assign(roleCode) || l.assignUniversity()
	if action == "" {
		require(l.assign(roleAnswer), "answer")
	} else {
		require(hasUniversity, "university")
		l.assign(roleReason)
	}
	return l.problems.Err()
}

// assignUniversity prefers the plain header, since "name" or "university_name" may stand beside it.
func (l *layout) assignUniversity() bool {
	if columns := l.headed("university"); len(columns) == 1 {
		l.assignTo(columns[0], roleUniversity)
		return true
	}
	for _, column := range l.candidates(roleFirstName, anyNumber) {
		l.meanings[column] = nil
	}
	return l.assign(roleUniversity)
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
		if entry.Action = answerWords[domain.Fold(text)]; entry.Action == "" {
			return fmt.Errorf("%s: %s is not an answer; write accept, wait, decline or withdraw", l.at(row, column), domain.Quote(text))
		}
	}
	return nil
}
