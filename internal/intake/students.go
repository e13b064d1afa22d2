package intake

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// studentReader turns the rows of a table into applications.
type studentReader struct {
	*layout
	input       *domain.Input
	skipInvalid bool

	id              int
	names           []int
	score, tiebreak numberColumn
	spellings       *spellings
	kept            []int // columns
	headers         domain.Headers
	unused          []int // columns with no role, no header, and so far no value

	rowsRead    int
	firstRows   map[fingerprint]int32 // by id
	application domain.Application
	rowProblems []string

	evenRows  bool // some row has exactly the header's width
	splitRows domain.Messages
}

// fingerprint stands for an id in a map that the garbage collector need not scan.
// Its 128 bits do not collide in practice, and a collision would only refuse a file.
type fingerprint [2]uint64

var fingerprintSeeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func fingerprintOf(id string) fingerprint {
	return fingerprint{maphash.String(fingerprintSeeds[0], id), maphash.String(fingerprintSeeds[1], id)}
}

func (r *Reader) readStudents(l *layout, input *domain.Input) error {
	s := newStudentReader(l, input, r.SkipInvalid)
	for row, err := range l.rows() {
		if err != nil {
			return errors.Join(l.problems.Err(), err)
		}
		if s.rowsRead++; s.rowsRead > domain.MaxStudents {
			return fmt.Errorf("%s: a call may have only %d students", l.table.Where(row.Number), domain.MaxStudents)
		}
		s.readRow(row)
	}
	s.spellings.report(&l.problems)
	if s.evenRows && s.splitRows.Len() > 0 {
		return errors.Join(l.problems.Err(), s.splitRows.Err())
	}
	if s.rowsRead == 0 {
		l.headerProblemf("there are no students below the header")
	}
	if len(input.Columns.Kept) > 0 && l.problems.Len() == 0 {
		r.Notify(fmt.Sprintf("%s: keeping %s", l.table.File, l.labels(s.kept)))
	}
	return l.problems.Err()
}

func newStudentReader(l *layout, input *domain.Input, skipInvalid bool) *studentReader {
	s := &studentReader{
		layout: l, input: input, skipInvalid: skipInvalid,
		id:        l.column(roleID),
		score:     numberColumn{layout: l, column: l.column(roleScore)},
		tiebreak:  numberColumn{layout: l, column: l.column(roleTiebreak)},
		spellings: newSpellings(input.Universities),
		headers:   slices.Clone(domain.ResultColumns),
		firstRows: map[fingerprint]int32{},
	}
	for _, role := range []Role{roleName, roleFirstName, roleLastName} {
		if column := l.column(role); column != absent {
			s.names = append(s.names, column)
		}
	}
	input.ByPosition = s.id == absent
	input.Columns = domain.Columns{
		Score: s.score.column != absent, Tiebreak: s.tiebreak.column != absent, Name: s.names != nil, Choices: l.choices != nil,
	}
	for column := range domain.MaxColumns {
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
	*a = domain.Application{Choices: a.Choices[:0], Kept: a.Kept[:0]}
	s.rowProblems = s.rowProblems[:0]

	if err := s.checkWidth(row); err != nil {
		s.rowProblem(err.Error())
	} else {
		a.ID = s.readStudentID(row)
		s.readScores(row)
		s.watchForSplitScore(row)
		s.readChoices(row)
		s.readTexts(row)
	}
	if len(s.rowProblems) > 0 {
		s.input.Skipped = append(s.input.Skipped, domain.SkippedRow{Student: strings.Clone(a.ID), Problem: strings.Join(s.rowProblems, "; ")})
	} else if s.problems.Len()+len(s.spellings.doubts) == 0 || s.skipInvalid {
		s.input.Applications.Add(*a)
	}
}

func (s *studentReader) rowProblem(problem string) {
	if s.skipInvalid {
		s.rowProblems = append(s.rowProblems, problem)
	} else {
		s.problems.Addf("%s", problem)
	}
}

func (s *studentReader) cellProblem(row sheet.Row, column int, err error) {
	if d, ok := errors.AsType[*doubt](err); ok && !s.skipInvalid {
		d.metAt(s.layout, row, column)
		return
	}
	s.rowProblem(s.at(row, column) + ": " + err.Error())
}

func (s *studentReader) readStudentID(row sheet.Row) string {
	if s.id == absent {
		return strconv.Itoa(s.rowsRead)
	}
	id, err := readID(row.At(s.id), roleID)
	if err != nil {
		s.cellProblem(row, s.id, err)
		return ""
	}
	// Never skipped: only a person can tell which of the two rows is right.
	key := fingerprintOf(id)
	if first, repeated := s.firstRows[key]; repeated {
		s.problems.Addf("%s: the id %s is also in row %d; delete one of the rows, or correct the id", s.at(row, s.id), usertext.Quote(id), first)
	} else {
		s.firstRows[key] = int32(row.Number)
	}
	return id
}

func (s *studentReader) readScores(row sheet.Row) {
	var err error
	if s.application.Score, err = s.score.read(row); err != nil {
		s.cellProblem(row, s.score.column, err)
	} else if s.application.Score == domain.NoScore && s.input.Columns.Score {
		s.cellProblem(row, s.score.column, errors.New("the score is empty; fill it in, or delete the row"))
	}
	if s.application.Tiebreak, err = s.tiebreak.read(row); err != nil {
		s.cellProblem(row, s.tiebreak.column, err)
	}
}

// watchForSplitScore suspects an unquoted decimal comma where a row has an empty cell
// too many. That tells only if other rows have none, which shows at the end.
func (s *studentReader) watchForSplitScore(row sheet.Row) {
	s.evenRows = s.evenRows || row.Width == s.header.Width
	if whole, next := row.At(s.score.column).Text, row.At(s.score.column+1).Text; row.Width > s.header.Width &&
		s.table.Delimiter == ',' && usertext.IsDigits(whole) && usertext.IsDigits(next) {
		s.splitRows.Addf("%s: the row has more cells than the header, so the score may be %s,%s; put it in quotation marks, or delete the extra commas",
			s.at(row, s.score.column), whole, next)
	}
}

func (s *studentReader) readChoices(row sheet.Row) {
	for _, column := range s.choices {
		switch university, err := s.spellings.resolve(row.At(column)); {
		case err != nil:
			s.cellProblem(row, column, err)
		case university == domain.None:
		case slices.Contains(s.application.Choices, university):
			s.input.Warnings.Addf("%s: %s is chosen again, and the repeat is dropped", s.at(row, column), s.input.Universities.At(university))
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
