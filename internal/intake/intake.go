// Package intake reads the files that users give, recognising each by its
// content: an erasmus.in, or a table of students, universities or decisions.
package intake

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"erasmus/internal/domain"
	"erasmus/internal/intake/contest"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
)

// Reader reads input files with the user's options.
type Reader struct {
	Strict           bool
	UniversitiesFile string
	Columns          []Override
	Sheet            string
	Encoding         *textfile.Encoding // nil to detect it
	SkipInvalid      bool

	Stdin    io.Reader
	Notify   func(message string)
	Progress func(stage string, done, total int64)
	// Existing, if set, looks up the call that the file is for.
	Existing func() (Amended, error)
}

// Amended is what a table leans on in the call that it amends. It is zero for a new call.
type Amended struct {
	Universities domain.Universities
	KeptColumns  []string
}

func (a Amended) exists() bool { return a.Universities != nil }

// ErrWrongOption marks an option that does not go with the kind of file given.
var ErrWrongOption = errors.New("wrong option")

// ReadCall reads a call, or an amendment to one. The path "-" is standard input.
func (r *Reader) ReadCall(ctx context.Context, path string) (*domain.Input, error) {
	source, err := r.open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer source.close()

	if len(source.head) < headBytes && source.headText() == "" {
		return nil, fmt.Errorf("%s: the file is empty; it should hold an erasmus.in or a table of students", source.name)
	}
	var input *domain.Input
	if source.isContest() {
		input, err = r.readContest(source)
	} else {
		input, err = r.readTables(ctx, source)
	}
	if err != nil {
		return nil, err
	}
	input.Paths = AbsolutePaths(path, r.UniversitiesFile)
	return input, nil
}

func (r *Reader) readContest(source *source) (*domain.Input, error) {
	if r.UniversitiesFile != "" || len(r.Columns) > 0 || r.Sheet != "" || r.SkipInvalid {
		return nil, fmt.Errorf("%w: %s is an erasmus.in, and --universities, --column, --sheet and --skip-invalid are for tables only",
			ErrWrongOption, source.name)
	}
	encoding, marked := textfile.Marked(source.head)
	if !marked && r.Encoding != nil {
		encoding = *r.Encoding
	}
	return contest.Read(source.name, encoding.Decode(source.stream()), r.Strict)
}

func (r *Reader) readTables(ctx context.Context, source *source) (*domain.Input, error) {
	tables, err := source.tables(r.Encoding)
	if err != nil {
		return nil, err
	}
	if r.Strict {
		return nil, fmt.Errorf("%w: %s is a table, and --strict is for an erasmus.in only", ErrWrongOption, source.name)
	}
	var amended Amended
	if r.Existing != nil {
		if amended, err = r.Existing(); err != nil {
			return nil, err
		}
	}
	students, err := r.chooseTable(tables, studentsKind, r.Sheet)
	if err != nil {
		return nil, err
	}
	input := &domain.Input{File: source.name, FromTable: true, Applications: domain.NewApplications(0)}
	if amended.exists() && r.UniversitiesFile == "" && students.count(studentsKind.telling) == 0 && r.looksLike(students.table, universitiesKind) {
		return input, r.addUniversities(ctx, input, amended, tables) // an amendment of quotas alone
	}

	if err := students.assignStudentRoles(amended); err != nil {
		return nil, err
	}
	r.Notify(students.describe())
	siblings := slices.DeleteFunc(tables, func(table *sheet.Table) bool { return table == students.table })
	if err := r.addUniversities(ctx, input, amended, siblings); err != nil {
		return nil, err
	}
	return input, r.readStudents(students, input)
}

// addUniversities reads them from their own file, or else from one of the tables at hand.
func (r *Reader) addUniversities(ctx context.Context, input *domain.Input, amended Amended, tables []*sheet.Table) error {
	if r.UniversitiesFile == "" {
		tables = slices.DeleteFunc(tables, func(table *sheet.Table) bool { return !r.looksLike(table, universitiesKind) })
	} else {
		source, err := r.open(ctx, r.UniversitiesFile)
		if err != nil {
			return err
		}
		defer source.close()
		// --encoding is meant for the students' file, and this one may well be UTF-8.
		if tables, err = source.tables(nil); r.Encoding != nil && (err != nil || source.guessed) {
			tables, err = source.tables(r.Encoding)
		}
		if err != nil {
			return err
		}
	}

	if len(tables) == 0 && amended.exists() {
		input.Universities = amended.Universities
		return nil
	} else if len(tables) == 0 {
		return fmt.Errorf("%s: there is no list of universities; give one with --universities FILE, "+
			"or on another sheet, with the columns code (or name) and seats, or amend a call with --call", input.File)
	}
	layout, err := r.chooseTable(tables, universitiesKind, "")
	if err != nil {
		return err
	}
	listed, err := r.readUniversities(layout)
	if err != nil {
		return err
	}
	input.Listed = len(listed.universities)
	input.Universities, err = mergeUniversities(listed, amended.Universities)
	return err
}
