package call

// Round is a result together with all that it was made from.
type Round struct {
	Universities Universities
	Applications *Applications
	Standings    map[StudentNo]Standing
	Scoring      Scoring
	Ties         Ties
	Previous     Placements
	Fresh        bool               // nobody holds a seat
	Released     map[StudentNo]bool // these hold none
	Placements   Placements
}

// IDLookup turns student numbers into ids.
type IDLookup func([]StudentNo) ([]string, error)

// StudentSource is where a round's students come from: the database, or memory.
type StudentSource struct {
	Count int
	// ByMerit yields the students best first. Each one's application is in the round by then.
	ByMerit func(yield func(StudentNo)) error
	IDs     IDLookup
}

// Latest stands for the number of a call's last round.
const Latest = 0

// ChooseRound turns Latest into a number, and refuses a round that the call does not have.
func ChooseRound(name string, wanted, last int32) (int32, error) {
	switch {
	case last == 0:
		return 0, NoRoundYetError{Call: name}
	case wanted == Latest:
		return last, nil
	case wanted < 1 || wanted > last:
		return 0, UnknownRoundError{Call: name, Round: wanted, Last: last}
	}
	return wanted, nil
}
