package locale

import "erasmus/internal/call"

// ScoreWords is how sentences and headings speak of a call's scores.
type ScoreWords struct {
	Noun    string // in a sentence
	Heading string // of a column of them
	Best    string // of a university's best one
	Weakest string // of its cut-off
	Order   string // which student goes first
}

// WordsFor gives the words that read the right way round.
func WordsFor(scoring call.Scoring) ScoreWords {
	if scoring == call.ByRank {
		// The word rank is taken: it is the place among all the call's students.
		return ScoreWords{
			Noun: "merit position", Heading: "Position", Best: "Best", Weakest: "last merit position",
			Order: "the better merit position first, where 1 is best, then the higher tie-break value",
		}
	}
	words := ScoreWords{
		Noun: "score", Heading: "Score", Best: "Highest", Weakest: "lowest score",
		Order: "the higher score first, then the higher tie-break value",
	}
	if scoring == call.Unscored {
		words.Order = "everyone scores 0 in this call, so any tie-break value decides, and then the tie rule"
	}
	return words
}
