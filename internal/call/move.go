package call

// Move is a student whose seat differs between two rounds. An empty code is no seat.
type Move struct{ Student, From, To string }

// Moves lists, in import order, who has another seat after than before.
func Moves(universities Universities, before, after Placements, lookUpIDs IDLookup) ([]Move, error) {
	var moved []StudentNo
	for student := range StudentNo(max(len(before), len(after))) {
		if before.Of(student).University != after.Of(student).University {
			moved = append(moved, student)
		}
	}
	ids, err := lookUpIDs(moved)
	if err != nil {
		return nil, err
	}
	moves := make([]Move, len(moved))
	for i, student := range moved {
		moves[i] = Move{
			Student: ids[i],
			From:    universities.At(before.Of(student).University).Code,
			To:      universities.At(after.Of(student).University).Code,
		}
	}
	return moves, nil
}
