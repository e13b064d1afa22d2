package intake

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// placed is a cell of a grid that has a place.
type placed struct {
	place int
	at    *gridColumn
}

// readGrid puts a student's universities in the order of their places, which may have gaps.
func (s *studentReader) readGrid(r record) {
	s.placed = s.placed[:0]
	for i := range s.grid {
		c := &s.grid[i]
		if cell := r.at(c.column); !cell.IsEmpty() {
			if place, err := s.readPlace(cell); err != nil {
				s.cellProblem(r, c.column, err)
			} else if place > 0 {
				s.placed = append(s.placed, placed{place, c})
			}
		}
	}
	slices.SortStableFunc(s.placed, func(a, b placed) int { return cmp.Compare(a.place, b.place) })
	for i, choice := range s.placed {
		switch {
		case i > 0 && choice.place == s.placed[i-1].place:
			other := s.placed[i-1].at.column
			problem := fmt.Errorf("the rank %d is also in column %s; give each university its own",
				choice.place, other.label())
			s.rowProblem(findingAt(r.place(choice.at.column), problem, r.place(choice.at.column), r.place(other)))
		case choice.at.unknown != nil:
			s.addChoice(r, choice.at.column, call.None, choice.at.unknown)
		default:
			s.addChoice(r, choice.at.column, choice.at.university, nil)
		}
	}
}

// readPlace returns 0 for a cell that says "no choice".
func (s *studentReader) readPlace(cell sheet.Cell) (int, error) {
	if err := checkCell(cell); err != nil {
		return 0, err
	}
	place, ok := s.places[cell.Text]
	if !ok {
		if place, ok = header.Place(cell.Text); !ok && !header.IsNoChoice(cell.Text) {
			return 0, fmt.Errorf("%s is no place in a list; write 1 for the first choice, and so on",
				usertext.Quote(cell.Text))
		}
		s.places[strings.Clone(cell.Text)] = place
	}
	return place, nil
}
