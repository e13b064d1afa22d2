package domain

// Round is a result together with all that it was made from.
type Round struct {
	Universities Universities
	Applications *Applications
	Standings    map[StudentNo]Standing
	Ties         Ties
	Previous     []Placement // by student
	Fresh        bool
	Released     map[StudentNo]bool
	Placements   []Placement // by student
}
