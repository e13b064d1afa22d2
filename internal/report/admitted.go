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

// admitted is who has a seat in the last round: by university, the best score first, and pins last.
type admitted struct {
	students list
	starts   list // for each university, how many students come before its own; then how many there are
}

func (b *browsing) admittedIn(ctx context.Context, round store.Round) admitted {
	var starts []int32
	sorted := sync.OnceValues(func() (students []int32, err error) {
		students, starts, err = b.sortAdmitted(ctx, round)
		return students, err
	})
	name, basis := "admitted", fmt.Sprintf("round %d", round.Number)
	if round.Number == b.call.Online.Published.Round {
		name = "published" // so that a draft does not push out what students are reading
	}
	return admitted{
		students: list{name: name, basis: basis, make: sorted},
		starts: list{name: name + " starts", basis: basis, make: func() ([]int32, error) {
			_, err := sorted()
			return starts, err
		}},
	}
}

func (b *browsing) sortAdmitted(ctx context.Context, round store.Round) (students, starts []int32, _ error) {
	universities, placements, err := b.tx.WholeResult(ctx, b.call, round)
	if err != nil {
		return nil, nil, err
	}
	var merits []call.Merit // without rules, the ranks follow the scores
	if round.Rules != nil {
		if merits, err = b.tx.ResultMerits(ctx, b.call, round); err != nil {
			return nil, nil, err
		}
	}
	seated, pinned := make([][]call.StudentNo, len(universities)+1), map[call.UniversityNo][]call.StudentNo{}
	for _, student := range inMeritOrder(numbered(round.Students, 0, int(round.Students)), placements) {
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
		starts = append(starts, int32(len(students)))
		students = append(append(students, seated[university]...), pinned[university]...)
	}
	return students, append(starts, int32(len(students))), nil
}

// span is where a university's students are in the list of all.
func (b *browsing) span(ctx context.Context, a admitted, university call.UniversityNo) (start, end int, _ error) {
	bounds, _, err := b.part(ctx, a.starts, int(university)-1, 2)
	if len(bounds) < 2 {
		return 0, 0, err
	}
	return int(bounds[0]), int(bounds[1]), err
}

// rivals reads each university's list from its end, until the scores are better than the student's.
func (b *browsing) rivals(
	ctx context.Context, round store.Round, full map[call.UniversityNo]call.Score,
) (rivals []rival, _ error) {
	all := b.admittedIn(ctx, round)
	for university, own := range full {
		start, end, err := b.span(ctx, all, university)
		if err != nil {
			return nil, err
		}
		for take := 2; end > start; take *= 8 {
			skip := max(start, end-take)
			students, _, err := b.part(ctx, all.students, skip, end-skip)
			if err != nil {
				return nil, err
			}
			rows, err := b.lookUpIn(ctx, students, round.Number, round.Number)
			if err != nil {
				return nil, err
			}
			end = skip
			for _, row := range rows {
				isPinned := store.StatusOf(row.Status) == call.Pinned
				if !isPinned && round.Scoring.Compare(call.Score(row.Score), own) > 0 {
					end = start
				}
				rivals = append(rivals, rival{
					UniversityNo: university, StudentNo: row.StudentNo, Student: row.Student, Pinned: isPinned,
					Score: row.Score, Tiebreak: row.Tiebreak,
				})
			}
		}
	}
	return rivals, nil
}
