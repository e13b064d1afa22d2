package call

import (
	"strings"

	"erasmus/internal/capped"
)

// Input is a call, or an amendment to one, as read from the user's files.
type Input struct {
	File       string   // the students' file, as messages name it
	Paths      []string // absolute paths of the files read, which no export may replace
	FromTable  bool
	ByPosition bool // the students have no ids but their numbers

	// Universities is what the choices refer to. The first Listed come from the
	// files, and any others from the call being amended.
	Universities Universities
	Listed       int

	Applications *Applications
	Columns      Columns
	Skipped      []SkippedRow
	Warnings     capped.List[error] // problems that the reader put right
}

// IsWhole reports whether the input can be a call by itself, and not only an amendment.
func (in *Input) IsWhole() bool {
	return in.Listed == len(in.Universities) && in.Columns.Score && in.Columns.Choices
}

// Columns says what an Input tells about its students. An amendment leaves the rest alone.
type Columns struct {
	Score, Name, Tiebreak, Choices bool
	Kept                           []string // headers
}

// SkippedRow is a bad row that the user asked to leave out.
type SkippedRow struct {
	Student  string // empty if the id itself is bad
	Problems []error
}

// Why states the row's problems on one line.
func (r SkippedRow) Why() string {
	problems := make([]string, len(r.Problems))
	for i, problem := range r.Problems {
		problems[i] = problem.Error()
	}
	return strings.Join(problems, "; ")
}

// Outline is what an amendment may take from its call, and so need not repeat. It is zero for a new call.
type Outline struct {
	Universities Universities
	KeptColumns  []string
}

// Exists reports whether there is a call to amend.
func (o Outline) Exists() bool { return o.Universities != nil }
