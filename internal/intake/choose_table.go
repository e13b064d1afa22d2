package intake

import (
	"fmt"
	"slices"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// Contents is what a table lists.
type Contents string

// The contents of tables.
const (
	Students     Contents = "students"
	Universities Contents = "universities"
	Entries      Contents = "answers or decisions"
)

// tableKind is how a table of some contents is recognised.
type tableKind struct {
	contents    Contents
	roles       []Role
	distinctive []Role // those that other kinds of table, and notes, do not have
}

var (
	studentsKind = tableKind{
		contents:    Students,
		roles:       []Role{RoleID, RoleScore, RoleChoice, RoleTiebreak, RoleName, RoleFirstName, RoleLastName},
		distinctive: []Role{RoleID, RoleScore, RoleChoice},
	}
	universitiesKind = tableKind{
		contents:    Universities,
		roles:       []Role{RoleCode, RoleUniversity, RoleSeats},
		distinctive: []Role{RoleSeats},
	}
	entriesKind = tableKind{
		contents:    Entries,
		roles:       []Role{RoleID, RoleAnswer, RoleUniversity, RoleCode, RoleReason},
		distinctive: []Role{RoleID, RoleAnswer, RoleReason},
	}
)

// looksLike reports whether a table has a header of the kind. One that cannot be read has none, and gets a warning.
func (r *Reader) looksLike(table *sheet.Table, kind tableKind) bool {
	l, err := r.findHeader(table, kind)
	if err != nil {
		r.Warn(fmt.Errorf("%w (so this sheet is not searched for %s)", err, kind.contents))
	}
	return err == nil && l != nil && l.count(kind.distinctive) > 0 && l.count(kind.roles) > 1
}

// chooseTable picks the named sheet, or else the one that is most like the kind.
func (r *Reader) chooseTable(tables []*sheet.Table, kind tableKind, name string) (*layout, error) {
	file := refusal.Place{File: tables[0].File}
	if name != "" {
		named := slices.IndexFunc(tables, func(t *sheet.Table) bool {
			return usertext.Fold(t.Sheet) == usertext.Fold(name)
		})
		if tables[0].Sheet == "" {
			return nil, WrongOptionError{File: file.File, Option: SheetOption}
		} else if named < 0 {
			return nil, file.Errorf("there is no sheet %s, only %s", usertext.Quote(name), quoteAll(sheetNames(tables)))
		}
		tables = tables[named : named+1]
	}

	var best []*sheet.Table
	var chosen *layout
	bestLikeness := -1
	for _, table := range tables {
		l, err := r.findHeader(table, kind)
		if err != nil {
			return nil, err
		} else if l == nil {
			continue
		}
		likeness := 2 * l.count(kind.distinctive)
		if !table.Hidden {
			likeness++
		}
		if likeness > bestLikeness {
			best, chosen, bestLikeness = nil, l, likeness
		}
		if likeness == bestLikeness {
			best = append(best, table)
		}
	}
	switch {
	case chosen == nil:
		return nil, file.Errorf("the table is empty; it needs a header row, then the %s", kind.contents)
	case len(best) > 1:
		return nil, file.Wrap(AmbiguousSheetError{Wanted: kind.contents, Sheets: sheetNames(best)})
	}
	return chosen, nil
}

func sheetNames(tables []*sheet.Table) []string {
	names := make([]string, len(tables))
	for i, table := range tables {
		names[i] = table.Sheet
	}
	return names
}
