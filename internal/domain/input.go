package domain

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
	Warnings     Messages
}

// Columns says what an Input tells about its students. An amendment leaves the rest alone.
type Columns struct {
	Score, Name, Tiebreak, Choices bool
	Kept                           []string // headers
}

// SkippedRow is a bad row that the user asked to leave out.
type SkippedRow struct {
	Student string // empty if the id itself is bad
	Problem string
}

// Action is something that a student answers or the office decides.
type Action string

// The answers, then the office's decisions.
const (
	Accept   Action = "accept"
	Wait     Action = "wait"
	Decline  Action = "decline"
	Withdraw Action = "withdraw"
	Pin      Action = "pin"
	Exclude  Action = "exclude"
)

// IsAnswer reports whether the action is a student's.
func (a Action) IsAnswer() bool { return a == Accept || a == Wait || a == Decline || a == Withdraw }

// Entry is one answer or decision, in the user's words.
type Entry struct {
	Where      string // "file:row: " if it comes from a file
	Action     Action
	Student    string
	University string
	Reason     string
	Problem    string // what the reader found wrong, to be listed with what the call finds
}
