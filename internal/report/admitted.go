package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// admitted is who has a seat in the last round, university after university.
type admitted struct {
	students list
	starts   list // for each university, how many students come before its own; then how many there are
}

func (b *browsing) admittedIn(ctx context.Context, round store.Round) admitted {
	var starts []int32
	sorted := sync.OnceValues(func() (students []int32, _ error) {
		byUniversity, err := admittedByUniversity(ctx, b.tx, b.call, round)
		for _, own := range byUniversity {
			students = append(students, own...)
			starts = append(starts, int32(len(students)))
		}
		return students, err
	})
	const name = "admitted"
	basis := fmt.Sprintf("round %d", round.Number)
	return admitted{
		students: list{name: name, basis: basis, make: sorted},
		starts: list{name: name + " starts", basis: basis, make: func() ([]int32, error) {
			_, err := sorted()
			return starts, err
		}},
	}
}

// admittedByUniversity is indexed by their numbers. Each has the best score first, and pins last.
func admittedByUniversity(
	ctx context.Context, tx *store.Tx, c store.Call, round store.Round,
) ([][]call.StudentNo, error) {
	universities, placements, err := tx.WholeResult(ctx, c, round)
	if err != nil {
		return nil, err
	}
	var merits []call.Merit // without rules, the ranks follow the scores
	if round.Rules != nil {
		if merits, err = tx.ResultMerits(ctx, c, round); err != nil {
			return nil, err
		}
	}
	seated, pinned := make([][]call.StudentNo, len(universities)+1), map[call.UniversityNo][]call.StudentNo{}
	for _, student := range inMeritOrder(call.OneTo(int(round.Students)), placements) {
		if p := placements[student]; p.Status == call.Pinned {
			pinned[p.University] = append(pinned[p.University], student)
		} else if p.University != call.None {
			seated[p.University] = append(seated[p.University], student)
		}
	}
	for university := call.UniversityNo(1); int(university) < len(seated); university++ {
		if merits != nil {
			slices.SortStableFunc(seated[university], func(x, y call.StudentNo) int {
				return cmp.Or(round.Scoring.Compare(merits[y].Score, merits[x].Score),
					cmp.Compare(merits[y].Tiebreak, merits[x].Tiebreak))
			})
		}
		seated[university] = append(seated[university], pinned[university]...)
	}
	return seated, nil
}

// span is where a university's students are in the list of all.
func (b *browsing) span(ctx context.Context, a admitted, university call.UniversityNo) (start, end int, _ error) {
	bounds, _, err := b.part(ctx, a.starts, int(university)-1, 2)
	if len(bounds) < 2 {
		return 0, 0, err
	}
	return int(bounds[0]), int(bounds[1]), err
}
