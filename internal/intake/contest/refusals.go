package contest

import (
	"fmt"

	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// BoundsError is a word that is no whole number within its bounds.
type BoundsError struct {
	What, Word string
	Low, High  int64
	Strict     bool // the bounds are the contest's
}

func (e BoundsError) Error() string {
	return fmt.Sprintf("%s is %s; it must be a whole number from %d to %d",
		e.What, usertext.Quote(e.Word), e.Low, e.High)
}

// Kind is refusal.Invalid.
func (BoundsError) Kind() refusal.Kind { return refusal.Invalid }

// EqualScoreError is a score that another student has too, which Options.Strict refuses.
type EqualScoreError struct {
	Score     int64
	OtherLine int
}

func (e EqualScoreError) Error() string {
	return fmt.Sprintf("the score %d is also on line %d", e.Score, e.OtherLine)
}

// Kind is refusal.Invalid.
func (EqualScoreError) Kind() refusal.Kind { return refusal.Invalid }

// RepeatError is a choice that the student has made already, which Options.Strict refuses.
type RepeatError struct {
	Choice     int
	University int64
}

func (e RepeatError) Error() string {
	return fmt.Sprintf("choice %d repeats university %d", e.Choice, e.University)
}

// Kind is refusal.Invalid.
func (RepeatError) Kind() refusal.Kind { return refusal.Invalid }
