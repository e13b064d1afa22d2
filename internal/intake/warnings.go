package intake

import (
	"errors"
	"fmt"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
)

// These are the warnings and notices whose way out is an option of the Reader. Each is the Err of a Finding.

// ErrHiddenRowCounts is a row that someone may have meant to leave out.
var ErrHiddenRowCounts = errors.New("the row is hidden, filtered out or struck through, and counts all the same")

// KeptUniversitiesWarning is a kept column that may be a choice.
type KeptUniversitiesWarning struct{ Column refusal.Column }

func (w KeptUniversitiesWarning) Error() string {
	return fmt.Sprintf("column %s is filled with universities, but is only kept, and gives nobody a seat", w.Column)
}

// KeptPlacesWarning is a kept column that may belong to a grid.
type KeptPlacesWarning struct{ Column refusal.Column }

func (w KeptPlacesWarning) Error() string {
	return fmt.Sprintf("column %s has each student's next rank, but its header is no known university, "+
		"so it is only kept; if it is one, write its code", w.Column)
}

// RankAsScoreWarning is a column that the user named as the score, whose header means a rank.
type RankAsScoreWarning struct{ Column refusal.Column }

func (w RankAsScoreWarning) Error() string {
	return fmt.Sprintf("column %s looks like a rank, but is taken for the score, so the highest number goes first",
		w.Column)
}

// GermanGradeWarning is a recognised score that may be a grade of which 1 is the best.
type GermanGradeWarning struct{ Column refusal.Column }

func (w GermanGradeWarning) Error() string {
	return fmt.Sprintf("column %s may hold German grades, of which 1 is the best, but the highest goes first", w.Column)
}

// KeptScoreWarning is a recognised score, in an amendment, whose header the call may have kept as another column.
type KeptScoreWarning struct{ Column refusal.Column }

func (w KeptScoreWarning) Error() string {
	return fmt.Sprintf("column %s replaces the scores, but the call also keeps a column that had this header", w.Column)
}

// UnusedWordNotice is a column of an amendment that is only kept, although in a new call it would have a role.
type UnusedWordNotice struct {
	Column refusal.Column
	Role   call.Role
}

func (n UnusedWordNotice) Error() string {
	return fmt.Sprintf("column %s is only kept, since the call has not had it as its %s", n.Column, n.Role)
}
