package call

import "cmp"

// Scoring is what a call's scores are.
type Scoring string

// The kinds of Scoring.
const (
	ByScore    Scoring = ""
	ByRank     Scoring = "rank" // each score is a place in a list, so the lower is better
	Unscored   Scoring = "none" // each score is 0, so the tie rule decides
	ByLowScore Scoring = "low"  // the rules say that the lower is better; no file does
)

// IsOfFiles reports whether s is a kind that a file can have.
func (s Scoring) IsOfFiles() bool { return s == ByScore || s == ByRank || s == Unscored }

// LowerIsBetter says which way the scores go.
func (s Scoring) LowerIsBetter() bool { return s == ByRank || s == ByLowScore }

// Strength turns a score into a number of which the higher is always better. That of NoScore is 0, the lowest.
func (s Scoring) Strength(score Score) int64 {
	switch {
	case score == NoScore:
		return 0
	case s.LowerIsBetter():
		score = MaxScore - score
	}
	return int64(score + 1)
}

// Compare is positive if a is the better score, and negative if b is.
func (s Scoring) Compare(a, b Score) int { return cmp.Compare(s.Strength(a), s.Strength(b)) }

func (s Scoring) String() string {
	switch s {
	case ByRank:
		return "ranks"
	case Unscored:
		return "no scores"
	default:
		return "scores"
	}
}
