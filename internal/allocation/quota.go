package allocation

import (
	"container/heap"
	"math"
)

// quota is a university's side of deferred acceptance: it prefers its holders,
// and everyone else by merit.
type quota struct {
	free      int32
	newcomers weakestFirst // those seated without a hold, who can still be displaced
}

// unbeatable is the rank to beat where no seat can be had.
const unbeatable = 0

// rankToBeat is the rank that a student must beat, unless they hold a seat here.
func (q *quota) rankToBeat() int32 {
	switch {
	case q.free > 0:
		return math.MaxInt32
	case len(q.newcomers) > 0:
		return q.newcomers[0]
	}
	return unbeatable
}

// admit seats a student who holds a seat or beats rankToBeat, and returns the rank of
// the newcomer who leaves to make room, or 0. A student whose seat is final never leaves.
func (q *quota) admit(rank int32, final bool) (displaced int32) {
	switch {
	case q.free > 0:
		if !final {
			q.newcomers = append(q.newcomers, rank)
		}
		q.free--
		if q.free == 0 {
			heap.Init(&q.newcomers)
		}
	case final:
		displaced = heap.Pop(&q.newcomers).(int32)
	default:
		displaced, q.newcomers[0] = q.newcomers[0], rank
		heap.Fix(&q.newcomers, 0)
	}
	return displaced
}

// weakestFirst is a heap of ranks.
type weakestFirst []int32

func (h *weakestFirst) Len() int           { return len(*h) }
func (h *weakestFirst) Less(i, j int) bool { return (*h)[i] > (*h)[j] }
func (h *weakestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *weakestFirst) Push(rank any)      { *h = append(*h, rank.(int32)) }

func (h *weakestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
