package intake

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
)

// studentReader turns the rows of a table into applications.
type studentReader struct {
	*plan
	input *call.Input

	id              *column // nil if the students are numbered by row
	names           []*column
	score, tiebreak numberColumn
	kept            []*column
	keptNumbers     []*keptNumbers // for each of kept
	unused          []*column      // with no role, no header, and so far no value
	shared          []*column      // that a joined table has too
	headers         call.Headers
	width           int // the columns of the table that have been met

	rowsRead   int
	ids        *idIndex
	lastRow    map[fingerprint]int32 // by id, under LastRow
	hidden     hiddenRows
	hiddenIDs  []call.SkippedRow
	places     map[string]int           // by the text of a cell
	lackings   map[string]*call.Lacking // by which tables lack a student
	unscorable map[string]bool          // in the shape Rows: students whose score is refused or is not told
	watchers

	// These are about the current row.
	record      record
	application call.Application
	placed      []placed
	rowProblems []error
	isUnread    bool // its cells may not be under their headers, so that the application has an id at most
}

func (r *reading) readStudents(p *plan, input *call.Input) error {
	s := newStudentReader(p, input)
	add, students := s.add, input.Applications
	var rows *gatherer
	if p.shape == Rows {
		rows = newGatherer(s)
		add, students = rows.add, rows.students
	} else if r.Duplicates == LastRow && s.id != nil {
		s.lastRow = s.lastRows()
	}

	for row, err := range p.rows() {
		if err != nil {
			return errors.Join(p.problems.Err(), err)
		}
		if s.rowsRead++; students.Len() >= call.MaxStudents || s.rowsRead > maxRows {
			return p.table.Place(row.Number).Errorf("a call may have only %d students, in %d rows",
				call.MaxStudents, maxRows)
		}
		if s.readRow(row) {
			add(s.record)
		}
	}
	if rows != nil {
		rows.finish()
	}
	if s.rowsRead == 0 {
		p.headerProblemText("there are no students below the header")
	}
	s.recordHidden()
	advice := p.resolver.addProblems(p.layout)
	if err := s.compareWithStoredScores(); err != nil {
		return err
	}
	s.reportWatched(students)
	return errors.Join(p.problems.Err(), advice)
}

const maxRows = 5 * call.MaxStudents

func newStudentReader(p *plan, input *call.Input) *studentReader {
	s := &studentReader{
		plan: p, input: input, id: p.column(call.RoleID),
		names: slices.Concat(
			p.columnsFor(call.RoleName), p.columnsFor(call.RoleFirstName), p.columnsFor(call.RoleLastName)),
		score:    numberColumn{column: cmp.Or(p.column(call.RoleScore), p.column(call.RoleRank)), isExport: p.isExport},
		tiebreak: numberColumn{column: p.column(call.RoleTiebreak)},
		shared:   p.where(func(c *column) bool { return c.twins != nil }),
		headers:  slices.Clone(call.ResultColumns), ids: newIDIndex(),
		places: map[string]int{}, lackings: map[string]*call.Lacking{}, unscorable: map[string]bool{},
	}
	s.hidden = hiddenRows{rule: p.run.Hidden, table: p.table, key: s.id}
	input.ByPosition, input.Scoring = s.id == nil, p.scoring
	input.Lacking, input.PlainIDs = map[string]*call.Lacking{}, map[string]string{}
	input.Columns = call.Columns{NamePart: p.namePart, Parts: call.Parts{
		Score: p.hasScores, Tiebreak: s.tiebreak.column != nil, Name: len(s.names) > 0, Choices: p.choices != nil,
	}}
	isKept := func(c *column) bool {
		return c.role == "" || c.role == call.RoleKeep || c.role == call.RoleEmail || p.isNeededApart(c)
	}
	for _, c := range p.where(isKept) {
		if c.header != "" && !c.merged {
			s.keep(c, c.header)
		} else {
			s.unused = append(s.unused, c)
		}
	}
	s.width = len(p.where(func(c *column) bool { return c.file == 0 }))
	return s
}

func (s *studentReader) keep(c *column, header string) {
	s.kept = append(s.kept, c)
	s.input.Columns.Kept = append(s.input.Columns.Kept, s.headers.Claim(header))
	if c.role == call.RoleEmail {
		s.input.EmailColumn = s.headers[len(s.headers)-1]
	}
	s.watchKept(c)
	s.keptNumbers = append(s.keptNumbers, newKeptNumbers(c, s.run.rules.Names(c.header)))
}

// readRow reads s.application from a row, unless the row is left out.
func (s *studentReader) readRow(row sheet.Row) (counts bool) {
	a := &s.application
	*a = call.Application{Choices: a.Choices[:0], Kept: a.Kept[:0], Score: call.NoScore, Tiebreak: call.NoScore}
	s.record, s.rowProblems, s.isUnread = append(s.record[:0], row), nil, false
	if s.isExport {
		for i := range row.Cells {
			row.Cells[i].Text = s.unescape(row.Cells[i].Text)
		}
	}

	id, idErr := s.readStudentID()
	if s.hidden.skips(row) {
		s.hiddenIDs = append(s.hiddenIDs, call.SkippedRow{
			Student: strings.Clone(id), Problems: []error{s.table.Place(row.Number).Wrap(errHiddenRow)},
		})
		return false
	} else if s.run.Duplicates != "" && s.shape != Rows && s.id != nil && id != "" && s.isSuperseded(s.record, id) {
		return false
	}
	s.hidden.count(row)
	if err := s.checkRow(row); err != nil {
		if s.shape == Rows && idErr == nil && s.id.index == 0 {
			a.ID = id // nothing before it can have shifted, and the student's other rows must not count alone
		}
		s.rowProblem(err)
		s.record, s.isUnread = append(s.record, make(record, len(s.joins))...), true
		return true
	}
	if a.ID = id; idErr != nil {
		s.cellProblem(s.record, s.id, idErr)
	}
	if s.joins != nil {
		if s.record = s.joinRows(s.record, id); id != "" {
			s.noteLacking(s.record, id)
		}
	}
	s.readScores(s.record)
	s.readChoices(s.record)
	s.readTexts(s.record)
	return true
}

// add takes the application of a student who has one row.
func (s *studentReader) add(r record) {
	if s.id != nil && s.application.ID != "" {
		s.checkRepeat(r, s.application.ID)
	}
	if !s.skipIfBad() {
		s.input.Applications.Add(s.application)
		s.watch(r, call.StudentNo(s.input.Applications.Len()))
	}
}

func (s *studentReader) skipIfBad() bool {
	if s.rowProblems != nil {
		skipped := call.SkippedRow{Student: strings.Clone(s.application.ID), Problems: s.rowProblems}
		s.input.Skipped = append(s.input.Skipped, skipped)
	}
	return s.rowProblems != nil
}

func (s *studentReader) omit(id string, what error) {
	s.input.Omitted = append(s.input.Omitted, call.Omission{Student: strings.Clone(id), What: what})
}

// recordHidden lists the hidden rows that were left out. Where the student has another row, none is lost.
func (s *studentReader) recordHidden() {
	for _, row := range s.hiddenIDs {
		if _, counts := s.ids.find(row.Student); counts || row.Student == "" {
			s.omit(row.Student, row.Problems[0])
		} else {
			s.input.Skipped = append(s.input.Skipped, row)
		}
	}
}

func (s *studentReader) rowProblem(problem error) {
	if s.run.SkipInvalid {
		s.rowProblems = append(s.rowProblems, problem)
	} else {
		s.problems.Add(problem)
	}
}

func (s *studentReader) cellProblem(r record, c *column, err error) {
	s.rowProblem(r.place(c).Wrap(err))
}

func (s *studentReader) readStudentID() (string, error) {
	if s.id == nil {
		return strconv.Itoa(s.rowsRead), nil
	}
	cell := s.record.at(s.id)
	id, err := readID(cell, call.RoleID)
	if cell.Shown != "" && err == nil && s.run.amended.Exists() {
		s.input.PlainIDs[id] = cell.Text
	}
	return id, err
}

var errEmptyScore = errors.New("the score is empty; fill it in, or delete the row")

func (s *studentReader) readScores(r record) {
	a := &s.application
	var err error
	switch a.Score, err = s.score.read(r); {
	case s.scoring == call.Unscored:
		a.Score = 0
	case s.shape == Rows && (err != nil || r.lacks(s.score.column)):
		s.unscorable[strings.Clone(a.ID)] = true
	case s.input.ScoreIsOptional:
	case err == nil && a.Score == call.NoScore && s.hasScores && s.shape != Rows && !r.lacks(s.score.column):
		err = errEmptyScore
	}
	if err != nil {
		s.cellProblem(r, s.score.column, err)
	} else if a.Score != call.NoScore && s.score.column != nil {
		s.watchScore(r)
	}
	if a.Tiebreak, err = s.tiebreak.read(r); err != nil {
		s.cellProblem(r, s.tiebreak.column, err)
	}
}

func (s *studentReader) readChoices(r record) {
	switch s.shape {
	case Grid:
		s.readGrid(r)
	case List:
		s.readList(r, s.choices[0])
	case Columns, Rows:
		s.readColumns(r)
	}
}

// addChoice takes the outcome of resolving one choice.
func (s *studentReader) addChoice(r record, c *column, university call.UniversityNo, err error) {
	if err == nil {
		if university != call.None {
			s.choose(university, func() refusal.Place { return r.place(c) })
		}
		return
	}
	switch unknown, isUnknown := errors.AsType[*unknownChoice](err); {
	case isUnknown && s.run.SkipUnknown && !unknown.isAmbiguous:
		s.omit(s.application.ID, r.place(c).Wrap(err))
	case isUnknown && !s.run.SkipInvalid:
		unknown.cells.add(r.place(c))
	default:
		s.cellProblem(r, c, err)
	}
}

func (s *studentReader) choose(university call.UniversityNo, place func() refusal.Place) {
	if slices.Contains(s.application.Choices, university) {
		s.repeats.Add(place().Errorf("%s is chosen again, and the repeat is dropped",
			s.input.Universities.At(university)))
	} else {
		s.application.Choices = append(s.application.Choices, university)
	}
}

func (s *studentReader) readTexts(r record) {
	a := &s.application
	for _, c := range s.names {
		part := r.at(c)
		if a.Name == "" {
			a.Name = part.Text
			continue
		}
		isMerged := part.Text == a.Name && (part.FromLeft || r.at(s.names[0]).FromLeft)
		if part.Text != "" && !isMerged {
			a.Name += " " + part.Text
		}
	}
	for ; s.width < len(r[0].Cells); s.width++ {
		s.unused = append(s.unused, &column{layout: s.layout, index: s.width})
	}
	s.unused = slices.DeleteFunc(s.unused, func(c *column) bool {
		isUsed := r.at(c).Text != "" && !r.at(c).FromLeft
		if isUsed {
			s.keep(c, "column "+sheet.ColumnLetter(c.index))
		}
		return isUsed
	})
	for _, kept := range s.keptNumbers {
		a.Kept = append(a.Kept, kept.text(r))
	}
}
