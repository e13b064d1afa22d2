package call

import "time"

// LogAction is the kind of a line in the log. Every Action is one too.
type LogAction string

// The log's actions, besides the answers, pins and exclusions themselves.
const (
	LogImport    LogAction = "import"
	LogAmend     LogAction = "amend"
	LogSkip      LogAction = "skip"
	LogSeats     LogAction = "seats"
	LogRules     LogAction = "rules"
	LogTies      LogAction = "ties"
	LogAllocate  LogAction = "allocate"
	LogLapse     LogAction = "lapse"
	LogUnpin     LogAction = "unpin"
	LogUnexclude LogAction = "unexclude"
	LogUnpublish LogAction = "unpublish"
	LogVoid      LogAction = "void"

	// These make no difference to the next round, as erasmus.is_change says of LogSkip too.
	LogInvite   LogAction = "invite"
	LogAddress  LogAction = "address"
	LogOpen     LogAction = "open"
	LogClose    LogAction = "close"
	LogPublish  LogAction = "publish"
	LogDeadline LogAction = "deadline"
)

// AppliedInBrowser starts the detail of the line that adds a student's own application.
const AppliedInBrowser = "applied in the browser: "

// IsDecision reports whether the line records an answer, a pin or an exclusion.
func (a LogAction) IsDecision() bool { return Action(a).IsKnown() }

// LogEntry is a line of the log. It is a stored record, so its Detail is always English.
type LogEntry struct {
	Action     LogAction
	Student    string // an id
	University string // a code
	Detail     string
}

// LogLine is a LogEntry as it is stored.
type LogLine struct {
	LogEntry
	Version Version // of the call, after this line
	At      time.Time
	Actor   string
}

// Version identifies a state of a call. That of a call that does not exist is 0.
type Version int64

// Seen is what someone had before them when they asked for a change.
type Seen struct {
	Version Version

	// These say which later changes would make a difference to them.
	Everything bool
	Student    string // an id
	University string // a code, for its own seats and columns
	Actions    []LogAction
}
