// Package intake reads the files that users give, recognising each by its
// content: an erasmus.in, or a table of students, universities or decisions.
package intake

import (
	"context"
	"errors"
	"fmt"
	"io"

	"erasmus/internal/contest"
	"erasmus/internal/domain"
	"erasmus/internal/sheet"
	"erasmus/internal/textfile"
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
	// Existing, if set, returns the universities of the call being amended, or none for a new call.
	Existing func() (domain.Universities, error)
}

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
	read := r.readTables
	if source.isContest() {
		read = r.readContest
	}
	input, err := read(ctx, source)
	if err != nil {
		return nil, err
	}
	input.Paths = absolutePaths(path, r.UniversitiesFile)
	return input, nil
}

func (r *Reader) readContest(_ context.Context, source *source) (*domain.Input, error) {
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
	var existing domain.Universities
	if r.Existing != nil {
		if existing, err = r.Existing(); err != nil {
			return nil, err
		}
	}
	students, err := r.chooseTable(tables, studentsKind, r.Sheet)
	if err != nil {
		return nil, err
	}
	if err := students.assignStudentRoles(existing != nil); err != nil {
		return nil, err
	}
	r.Notify(students.describe())

	input := &domain.Input{File: source.name, FromTable: true}
	listed, err := r.findUniversities(ctx, students.table, tables, existing != nil)
	if err != nil {
		return nil, err
	}
	if input.Universities, err = mergeUniversities(listed, existing); err != nil {
		return nil, err
	}
	input.Listed = len(listed.universities)
	return input, r.readStudents(students, input)
}

// findUniversities reads them from their own file, or else from another sheet.
func (r *Reader) findUniversities(ctx context.Context, students *sheet.Table, siblings []*sheet.Table, optional bool) (universityList, error) {
	var candidates []*sheet.Table
	if r.UniversitiesFile == "" {
		for _, table := range siblings {
			if table != students && r.looksLike(table, universitiesKind) {
				candidates = append(candidates, table)
			}
		}
	} else {
		source, err := r.open(ctx, r.UniversitiesFile)
		if err != nil {
			return universityList{}, err
		}
		defer source.close()
		// --encoding is meant for the students' file, and this one may well be UTF-8.
		if candidates, err = source.tables(nil); r.Encoding != nil && (err != nil || source.guessed) {
			candidates, err = source.tables(r.Encoding)
		}
		if err != nil {
			return universityList{}, err
		}
	}

	if candidates == nil {
		if optional {
			return universityList{}, nil
		}
		return universityList{}, fmt.Errorf("%s: there is no list of universities; give one with --universities FILE, "+
			"or on another sheet, with the columns code (or name) and seats, or amend a call with --call", students.File)
	}
	layout, err := r.chooseTable(candidates, universitiesKind, "")
	if err != nil {
		return universityList{}, err
	}
	return r.readUniversities(layout)
}
