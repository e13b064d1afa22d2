package call

import (
	"strings"

	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// Entry is an answer, a pin or an exclusion in the user's words.
type Entry struct {
	Action     Action
	Student    string
	PlainID    string // the bare number, if a cell's format added letters or dashes to the student's id
	University string // a code or a name; optional in an answer
	Reason     string
	Undo       bool // lift the pin or the strike

	Place   refusal.Place // if it comes from a file
	Problem error         // what the file's reader found wrong, to be listed with what the call finds
}

// Situation is all that an entry about one student is judged against.
type Situation struct {
	Student      string
	Choices      []UniversityNo
	Decisions    Decisions
	Universities UniversityFinder

	// LastRound is the last that was announced, or 0. In an online call, drafts may lie between it and NextRound.
	LastRound, NextRound int32
	IsOnline             bool
	Placement            Placement    // in the last round
	PinInLastRound       UniversityNo // None if the student had no pin then
}

// Effect is what an entry does.
type Effect struct {
	University University // of the pin or the exclusion; for an answer, the student's seat, if any
	Decisions  Decisions  // the student's, from the next round on
	Log        []LogEntry // empty if it was already so
	Caveats    []Caveat
}

// Decide works out what an entry does, or refuses it. The university is the one that the entry names, or None.
func Decide(s Situation, entry Entry, university UniversityNo) (Effect, error) {
	reason := strings.TrimSpace(entry.Reason)
	switch {
	case !entry.Action.IsKnown():
		return Effect{}, InvalidError{ActionField, s.Student, ErrUnknownAction}
	case entry.Action.IsAnswer() && entry.Undo:
		return Effect{}, InvalidError{ActionField, s.Student, ErrUndoneAnswer}
	case entry.Action.IsAnswer():
		return answer(s, entry.Action, university)
	case university == None:
		return Effect{}, s.refuse(NoUniversityNamed, entry.Action, None)
	case reason == "":
		return Effect{}, s.refuse(NoReasonGiven, entry.Action, university)
	case !usertext.IsText(reason):
		return Effect{}, InvalidError{ReasonField, s.Student, ErrNotText}
	case entry.Action == Pin && entry.Undo:
		return unpin(s, university, reason)
	case entry.Action == Pin:
		return pin(s, university, reason)
	case entry.Undo:
		return liftStrike(s, university, reason)
	default:
		return exclude(s, university, reason), nil
	}
}

func (s Situation) seat() UniversityNo { return s.Placement.University }

// newEffect is an Effect that changes nothing yet.
func (s Situation) newEffect(university UniversityNo) Effect {
	return Effect{University: s.Universities.At(university), Decisions: s.Decisions}
}

func (s Situation) logEntry(action LogAction, university UniversityNo, detail string) LogEntry {
	return LogEntry{Action: action, Student: s.Student, University: s.Universities.At(university).Code, Detail: detail}
}

func (s Situation) caveat(kind CaveatKind, university UniversityNo) Caveat {
	return Caveat{Kind: kind, University: s.Universities.At(university)}
}

// withOfficeDecision records a pin or an exclusion, or gives the one that stands a new reason.
func (ds Decisions) withOfficeDecision(given Decision) (_ Decisions, changed bool) {
	if old, ok := ds.Find(given.Action, given.University); ok && old.Reason == given.Reason {
		return ds, false
	}
	return ds.without(given.Action, given.University).with(given), true
}
