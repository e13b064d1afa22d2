package call

// Scoring is what a call's scores are.
type Scoring string

// The kinds of Scoring.
const (
	ByScore  Scoring = ""
	ByRank   Scoring = "rank" // each score is a place in a list, so the lower is better
	Unscored Scoring = "none" // each score is 0, so the tie rule decides
)

// IsKnown reports whether s is one of the kinds.
func (s Scoring) IsKnown() bool { return s == ByScore || s == ByRank || s == Unscored }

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
