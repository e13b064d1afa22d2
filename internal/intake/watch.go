package intake

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// watchers look, row by row, for what is valid but may not be meant. Those of scores and of kept columns have
// their own files.
type watchers struct {
	scores      scoreWatch
	keptWatches []*keptWatch

	emails       *column
	emailRows    map[fingerprint]seenID
	sharedEmails series
	lastWarnedOf call.StudentNo // so that a student with many rows has one warning
	repeats      series
	summaries    cellSet
	notes        cellSet
	uncalculated cellSet
	struck       cellSet
	warnings     []Finding // that are complete
}

// watch looks at a row that counts.
func (s *studentReader) watch(r record, student call.StudentNo) {
	s.watchKeptCells(r)
	if s.emails != nil {
		s.watchEmail(r, student)
	}
	choseNothing := s.choices != nil && len(s.application.Choices) == 0 && s.shape != Rows
	if s.application.ID != "" && choseNothing && s.looksLikeSummary(r) {
		s.summaries.add(s.table.Place(r[0].Number))
	} else if choseNothing && s.input.ScoreIsOptional && hasOneCell(r[0]) { // or its empty score would have stopped it
		s.notes.add(s.table.Place(r[0].Number))
	}
	if s.table.Delimiter == 0 || s.joins != nil {
		s.watchWorkbookCells(r)
	}
}

func hasOneCell(row sheet.Row) bool {
	return slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return !c.IsEmpty() }) == len(row.Cells)-1
}

func (s *studentReader) watchEmail(r record, student call.StudentNo) {
	address := r.at(s.emails).Text
	if !strings.Contains(address, "@") {
		return
	}
	key, place := fingerprintOf(strings.ToLower(address)), r.filled(s.emails)
	row := r[place.file].Number
	if first, seen := s.emailRows[key]; !seen {
		s.emailRows[key] = seenID{row: int32(row), student: student}
	} else if first.student != student && student > s.lastWarnedOf {
		s.lastWarnedOf = student
		warning := fmt.Errorf("the address %s is also in row %d, and the rows count as two students; "+
			"if they are one, delete a row, or check that the id is the right column",
			usertext.Quote(address), first.row)
		s.sharedEmails.Add(findingAt(place.at(row), warning, place.at(row), place.at(int(first.row))))
	}
}

// looksLikeSummary recognises a row without choices by its label, or by a score that sums up those above it.
func (s *studentReader) looksLikeSummary(r record) bool {
	a := s.application
	isLabel := func(cell sheet.Cell) bool { return len(cell.Text) < 40 && header.IsSummary(cell.Text) }
	label := r[0].Cells[slices.IndexFunc(r[0].Cells, func(c sheet.Cell) bool { return !c.IsEmpty() })]
	if isLabel(label) || isLabel(r.at(s.id)) || isLabel(sheet.Cell{Text: a.Name}) {
		return true
	}
	isNobody := a.Name == "" && (s.id == nil || len(s.names) > 0 || !strings.ContainsAny(a.ID, "0123456789"))
	return isNobody && s.scores.sumsUp(a.Score)
}

func (s *studentReader) watchWorkbookCells(r record) {
	for _, columns := range [...][]*column{s.names, s.kept} {
		for _, c := range columns {
			if r.at(c).Fault == sheet.Uncalculated {
				s.uncalculated.add(r.place(c))
			}
		}
	}
	for _, columns := range [...][]*column{{s.score.column}, s.names, s.choices} {
		for _, c := range columns {
			if r.at(c).Struck && s.run.Hidden != KeepHidden && c.file == 0 && !s.hidden.has(r[0]) {
				s.struck.add(r.place(c))
			}
		}
	}
}

// reportWatched turns all that was seen into notices, warnings and problems.
func (s *studentReader) reportWatched(students *call.Applications) {
	r := s.run
	if s.kept != nil {
		r.notify(aboutColumns(s.layout, fmt.Errorf("keeping %s", labels(s.kept...)), s.kept))
	}
	r.notify(s.noticesOfUnusedWords()...)
	for _, j := range s.joins {
		notice, warnings := j.report(r.amended.Exists())
		r.notify(notice)
		r.warn(warnings...)
	}
	r.warn(slices.Concat(
		s.hidden.warnings(),
		s.struck.findings(
			errors.New("the cell is struck through, and counts all the same; if it should not, clear it")),
		s.judgeKept(),
		s.judgeScores(),
		warnOfKeptNumbers(s.keptNumbers),
		s.ids.warnings(students),
		s.sharedEmails.findings(),
		s.summaries.findings(errors.New("the row has no choices and looks like a total or an average, "+
			"but counts as a student; if it is none, delete it")),
		s.notes.findings(errors.New("the row has only one cell, but counts as a student; if it is a note, delete it")),
		s.uncalculated.findings(errUncalculatedText),
		s.warnings,
		s.repeats.findings(),
	)...)
}
