package intake

import (
	"errors"
	"fmt"
	"strconv"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/english"
	"erasmus/internal/refusal"
	"erasmus/internal/rules"
)

// Recognition is how some files were read, as data that a front end can print or lay out.
type Recognition struct {
	Tables       []Table
	UnreadSheets []string     // of the main file, but for hidden ones
	Rules        *rules.Rules // of a rules file, if one was read
	Notices      []Finding    // what was read
	Warnings     []Finding    // what may be meant as it is
	Doubts       []Finding    // what cannot be, and so the parts of the error
}

// Table is a table that was read, with its first rows.
type Table struct {
	refusal.Place // its row is the header's last, or 0 without a header
	Contents      Contents
	Shape         Shape // of a table of students
	Columns       []Column
	FirstRows     []Row
	LaterRows     []Row // that a warning or a doubt is about
}

// Column is a column and what it was taken for.
type Column struct {
	refusal.Column
	Role       call.Role       // empty if it has none
	Place      int             // among the choices, from 1, in the shape Columns
	University call.University // that it ranks, in a Grid
}

// Row is a row's text, by column.
type Row struct {
	Number int
	Cells  []string
}

// Finding is a notice, a warning or a doubt. Its Err has no command or flag, and a front end adds the way out.
type Finding struct {
	refusal.PlaceError
	Cells []refusal.Place // that it is about: the first few, if there are many
}

// findingAt is about the given cells, or else about its own place.
func findingAt(place refusal.Place, err error, cells ...refusal.Place) Finding {
	if cells == nil && place.Row > 0 {
		cells = []refusal.Place{place}
	}
	return Finding{refusal.PlaceError{Place: place, Err: err}, cells}
}

// findingsIn takes an error apart.
func findingsIn(err error) []Finding {
	switch e := err.(type) { //nolint:errorlint // this does the unwrapping
	case Finding:
		return []Finding{e}
	case refusal.PlaceError:
		return []Finding{findingAt(e.Place, e.Err)}
	case interface{ Unwrap() []error }:
		var all []Finding
		for _, cause := range e.Unwrap() {
			all = append(all, findingsIn(cause)...)
		}
		return all
	}
	return nil
}

func (r *reading) warn(warnings ...Finding) { r.found.Warnings = append(r.found.Warnings, warnings...) }

func (r *reading) notify(notices ...Finding) { r.found.Notices = append(r.found.Notices, notices...) }

// cellSet collects the cells that have one and the same problem, so that it is stated once.
type cellSet struct {
	cells    []refusal.Place // the first of each of the first few rows
	moreRows int
	lastRow  int
}

func (s *cellSet) add(place refusal.Place) {
	switch {
	case s.cells != nil && place.Row == s.lastRow:
	case !s.isFull():
		s.cells = append(s.cells, place)
	default:
		s.moreRows++
	}
	s.lastRow = place.Row
}

func (s *cellSet) isFull() bool { return len(s.cells) == capped.Limit }
func (s *cellSet) len() int     { return len(s.cells) + s.moreRows }

// findings states the problem at the first cell, and lists other rows. An empty set has none.
func (s *cellSet) findings(problem error) []Finding {
	const rowsListed = 5
	if s.cells == nil {
		return nil
	}
	var rows []string
	for _, cell := range s.cells[1:min(len(s.cells), 1+rowsListed)] {
		rows = append(rows, strconv.Itoa(cell.Row))
	}
	if more := s.len() - 1 - len(rows); more > 0 {
		rows = append(rows, fmt.Sprintf("%d more", more))
	}
	if len(rows) == 1 {
		problem = fmt.Errorf("%w (also in row %s)", problem, rows[0])
	} else if len(rows) > 1 {
		problem = fmt.Errorf("%w (also in rows %s)", problem, english.Enumerate(rows))
	}
	return []Finding{findingAt(s.cells[0], problem, s.cells...)}
}

// series collects warnings of one kind, each with its own place and words.
type series struct{ capped.List[error] }

func (s *series) findings() []Finding {
	all := findingsIn(errors.Join(s.First...))
	if s.Omitted > 0 {
		file := refusal.Place{File: all[0].Place.File}
		all = append(all, findingAt(file, fmt.Errorf("and %d more like that", s.Omitted)))
	}
	return all
}
