package intake

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// studentReader turns the rows of a table into applications.
type studentReader struct {
	layout      *layout
	input       *call.Input
	skipInvalid bool

	id              int
	names           []int
	score, tiebreak numberColumn
	resolver        *choiceResolver
	kept            []int // columns
	headers         call.Headers
	unused          []int // columns with no role, no header, and so far no value

	rowsRead    int
	firstRows   map[fingerprint]int32 // by id
	application call.Application
	rowProblems []error

	anyRowFitsHeader bool // it has exactly as many cells
	splitScores      refusal.List
}

// fingerprint stands for an id in a map that the garbage collector need not scan.
// Its 128 bits do not collide in practice, and a collision would only refuse a file.
type fingerprint [2]uint64

var fingerprintSeeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func fingerprintOf(id string) fingerprint {
	return fingerprint{maphash.String(fingerprintSeeds[0], id), maphash.String(fingerprintSeeds[1], id)}
}

func (r *Reader) readStudents(l *layout, input *call.Input) error {
	s := newStudentReader(l, input, r.SkipInvalid)
	for row, err := range l.rows() {
		if err != nil {
			return errors.Join(l.problems.Err(), err)
		}
		s.rowsRead++
		if s.rowsRead > call.MaxStudents {
			return l.table.Place(row.Number).Errorf("a call may have only %d students", call.MaxStudents)
		}
		s.readRow(row)
	}
	s.resolver.addProblems(&l.problems)
	if s.anyRowFitsHeader && s.splitScores.Len() > 0 {
		return errors.Join(l.problems.Err(), s.splitScores.Err())
	}
	if s.rowsRead == 0 {
		l.headerProblemf("there are no students below the header")
	}
	if len(input.Columns.Kept) > 0 && l.problems.Len() == 0 {
		r.Notify(fmt.Sprintf("%s: keeping %s", l.table.File, l.labels(s.kept...)))
	}
	return l.problems.Err()
}

func newStudentReader(l *layout, input *call.Input, skipInvalid bool) *studentReader {
	s := &studentReader{
		layout: l, input: input, skipInvalid: skipInvalid,
		id:        l.column(RoleID),
		score:     numberColumn{layout: l, column: l.column(RoleScore)},
		tiebreak:  numberColumn{layout: l, column: l.column(RoleTiebreak)},
		resolver:  newChoiceResolver(input.Universities),
		headers:   slices.Clone(call.ResultColumns),
		firstRows: map[fingerprint]int32{},
	}
	for _, role := range []Role{RoleName, RoleFirstName, RoleLastName} {
		if column := l.column(role); column != absent {
			s.names = append(s.names, column)
		}
	}
	input.ByPosition = s.id == absent
	input.Columns = call.Columns{
		Score: s.score.column != absent, Tiebreak: s.tiebreak.column != absent,
		Name: s.names != nil, Choices: l.choices != nil,
	}
	for column := range call.MaxColumns {
		if _, hasRole := l.roles[column]; hasRole {
			continue
		}
		if header := l.header.At(column).Text; header != "" {
			s.keep(column, header)
		} else {
			s.unused = append(s.unused, column)
		}
	}
	return s
}

func (s *studentReader) keep(column int, header string) {
	s.kept = append(s.kept, column)
	s.input.Columns.Kept = append(s.input.Columns.Kept, s.headers.Claim(header))
}

func (s *studentReader) readRow(row sheet.Row) {
	a := &s.application
	*a = call.Application{Choices: a.Choices[:0], Kept: a.Kept[:0]}
	s.rowProblems = nil

	if err := s.layout.checkWidth(row); err != nil {
		s.rowProblem(err)
	} else {
		a.ID = s.readStudentID(row)
		s.readScores(row)
		s.watchForSplitScore(row)
		s.readChoices(row)
		s.readTexts(row)
	}
	if len(s.rowProblems) > 0 {
		s.input.Skipped = append(s.input.Skipped, call.SkippedRow{
			Student: strings.Clone(a.ID), Problems: s.rowProblems,
		})
	} else if s.layout.problems.Len()+len(s.resolver.unknown) == 0 || s.skipInvalid {
		s.input.Applications.Add(*a)
	}
}

func (s *studentReader) rowProblem(problem error) {
	if s.skipInvalid {
		s.rowProblems = append(s.rowProblems, problem)
	} else {
		s.layout.problems.Add(problem)
	}
}

func (s *studentReader) cellProblem(row sheet.Row, column int, err error) {
	if unknown, ok := errors.AsType[*unknownChoice](err); ok && !s.skipInvalid {
		unknown.addCell(s.layout.at(row, column))
		return
	}
	s.rowProblem(s.layout.at(row, column).Wrap(err))
}

func (s *studentReader) readStudentID(row sheet.Row) string {
	if s.id == absent {
		return strconv.Itoa(s.rowsRead)
	}
	id, err := readID(row.At(s.id), RoleID)
	if err != nil {
		s.cellProblem(row, s.id, err)
		return ""
	}
	// A repeated id is never a row to skip, since only a person can tell which of the two is right.
	key := fingerprintOf(id)
	if first, repeated := s.firstRows[key]; repeated {
		s.layout.problems.Add(s.layout.at(row, s.id).Errorf(
			"the id %s is also in row %d; delete one of the rows, or correct the id", usertext.Quote(id), first))
	} else {
		s.firstRows[key] = int32(row.Number)
	}
	return id
}

func (s *studentReader) readScores(row sheet.Row) {
	var err error
	s.application.Score, err = s.score.read(row)
	if err != nil {
		s.cellProblem(row, s.score.column, err)
	} else if s.application.Score == call.NoScore && s.input.Columns.Score {
		s.cellProblem(row, s.score.column, errors.New("the score is empty; fill it in, or delete the row"))
	}
	s.application.Tiebreak, err = s.tiebreak.read(row)
	if err != nil {
		s.cellProblem(row, s.tiebreak.column, err)
	}
}

// watchForSplitScore notes a row in which an unquoted decimal comma may have split the score, and pushed an empty
// cell past the header. That is a problem only if other rows have no such cell, which is known at the end.
func (s *studentReader) watchForSplitScore(row sheet.Row) {
	l := s.layout
	s.anyRowFitsHeader = s.anyRowFitsHeader || row.Width == l.header.Width
	whole, next := row.At(s.score.column).Text, row.At(s.score.column+1).Text
	if row.Width > l.header.Width && l.table.Delimiter == ',' && usertext.IsDigits(whole) && usertext.IsDigits(next) {
		s.splitScores.Add(l.at(row, s.score.column).Errorf("the row has more cells than the header, "+
			"so the score may be %s,%s; put it in quotation marks, or delete the extra commas", whole, next))
	}
}

func (s *studentReader) readChoices(row sheet.Row) {
	for _, column := range s.layout.choices {
		switch university, err := s.resolver.resolve(row.At(column)); {
		case err != nil:
			s.cellProblem(row, column, err)
		case university == call.None:
		case slices.Contains(s.application.Choices, university):
			s.input.Warnings.Add(s.layout.at(row, column).Errorf(
				"%s is chosen again, and the repeat is dropped", s.input.Universities.At(university)))
		default:
			s.application.Choices = append(s.application.Choices, university)
		}
	}
}

func (s *studentReader) readTexts(row sheet.Row) {
	a := &s.application
	for _, column := range s.names {
		if part := row.At(column).Text; a.Name == "" {
			a.Name = part
		} else if part != "" {
			a.Name += " " + part
		}
	}
	for i := 0; i < len(s.unused) && s.unused[i] < len(row.Cells); i++ {
		if column := s.unused[i]; row.At(column).Text != "" {
			s.keep(column, "column "+sheet.ColumnLetter(column))
			s.unused = slices.Delete(s.unused, i, i+1)
			i--
		}
	}
	for _, column := range s.kept {
		a.Kept = append(a.Kept, row.At(column).Text)
	}
}
