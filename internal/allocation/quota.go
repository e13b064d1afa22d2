package allocation

import (
	"container/heap"
	"math"
)

// quota is a university's side of deferred acceptance: it prefers its holders,
// and everyone else by their place in its order.
type quota struct {
	free      int32
	newcomers weakestFirst // those seated without a hold, who can still be displaced
}

// proposal is a student who asks for a seat.
type proposal struct {
	place int32 // in the university's order
	rank  int32 // in the general order, by which the engine knows them
}

// unbeatable is the place to beat where no seat can be had.
const unbeatable = 0

// placeToBeat is the place that a student must beat, unless they hold a seat here.
func (q *quota) placeToBeat() int32 {
	switch {
	case q.free > 0:
		return math.MaxInt32
	case len(q.newcomers) > 0:
		return q.newcomers[0].place
	}
	return unbeatable
}

// admit seats a student who holds a seat or beats placeToBeat, and returns the rank of
// the newcomer who leaves to make room, or 0. A student whose seat is final never leaves.
func (q *quota) admit(student proposal, final bool) (displaced int32) {
	switch {
	case q.free > 0:
		if !final {
			q.newcomers = append(q.newcomers, student)
		}
		q.free--
		if q.free == 0 {
			heap.Init(&q.newcomers)
		}
	case final:
		displaced = heap.Pop(&q.newcomers).(proposal).rank
	default:
		displaced, q.newcomers[0] = q.newcomers[0].rank, student
		heap.Fix(&q.newcomers, 0)
	}
	return displaced
}

// weakestFirst is a heap.
type weakestFirst []proposal

func (h *weakestFirst) Len() int           { return len(*h) }
func (h *weakestFirst) Less(i, j int) bool { return (*h)[i].place > (*h)[j].place }
func (h *weakestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *weakestFirst) Push(student any)   { *h = append(*h, student.(proposal)) }

func (h *weakestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
