// Package intake reads the files that users give, recognising each by its
// content: an erasmus.in, or a table of students, universities or decisions.
// Each format is a package beneath it, and formats.go chooses among them.
package intake

import (
	"context"
	"io"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/progress"
	"erasmus/internal/refusal"
)

// Reader reads input files with the user's options.
type Reader struct {
	Strict           bool
	UniversitiesFile string
	Columns          []Override
	Sheet            string
	Encoding         *textfile.Encoding // nil to detect it
	SkipInvalid      bool

	Stdin  io.Reader
	Notify func(message string) // is told how a table is being read
	Warn   func(problem error)  // is told of a sheet that is passed over because it cannot be read

	// These may be nil.
	Progress     progress.Func
	Existing     func() (call.Outline, error) // looks up the call that the file is for
	ExpectMemory func(bytes int)              // is told of a large allocation just before it is made
}

// ReadCall reads a call, or an amendment to one. The path "-" is standard input.
func (r *Reader) ReadCall(ctx context.Context, path string) (*call.Input, error) {
	source, err := r.open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer source.close()

	if len(source.head) < headBytes && source.headText() == "" {
		return nil, source.place().Errorf("the file is empty; it should hold an erasmus.in or a table of students")
	}
	input, err := r.readByFormat(ctx, source)
	if err != nil {
		return nil, err
	}
	input.Paths = AbsolutePaths(path, r.UniversitiesFile)
	return input, nil
}

func (r *Reader) readTables(ctx context.Context, source *source) (*call.Input, error) {
	tables, err := source.tables(r.Encoding)
	if err != nil {
		return nil, err
	}
	if r.Strict {
		return nil, WrongOptionError{File: source.name, Option: StrictOption}
	}
	var amended call.Outline
	if r.Existing != nil {
		amended, err = r.Existing()
		if err != nil {
			return nil, err
		}
	}
	students, err := r.chooseTable(tables, studentsKind, r.Sheet)
	if err != nil {
		return nil, err
	}
	input := &call.Input{File: source.name, FromTable: true, Applications: call.NewApplications(0)}
	mayBeQuotasAlone := amended.Exists() && r.UniversitiesFile == "" && students.count(studentsKind.distinctive) == 0
	if mayBeQuotasAlone && r.looksLike(students.table, universitiesKind) {
		return input, r.addUniversities(ctx, input, amended, tables)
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
func (r *Reader) addUniversities(
	ctx context.Context, input *call.Input, amended call.Outline, tables []*sheet.Table,
) error {
	if r.UniversitiesFile == "" {
		tables = slices.DeleteFunc(tables, func(t *sheet.Table) bool { return !r.looksLike(t, universitiesKind) })
	} else {
		source, err := r.open(ctx, r.UniversitiesFile)
		if err != nil {
			return err
		}
		defer source.close()
		// The given encoding is meant for the students' file, and this one may well be UTF-8.
		tables, err = source.tables(nil)
		if r.Encoding != nil && (err != nil || source.guessed) {
			tables, err = source.tables(r.Encoding)
		}
		if err != nil {
			return err
		}
	}

	if len(tables) == 0 && amended.Exists() {
		input.Universities = amended.Universities
		return nil
	} else if len(tables) == 0 {
		return refusal.Place{File: input.File}.Wrap(ErrNoUniversities)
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
	input.Universities, err = withCallsUniversities(listed, amended.Universities)
	return err
}
