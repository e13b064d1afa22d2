package allocation

import "container/heap"

// quota is a university's side of deferred acceptance: it prefers its holders,
// and everyone else by merit.
type quota struct {
	free int32
	// weakest is the rank at the top of newcomers once no seat is free, or 0.
	// Most proposals are refused, and this copy saves each a cache miss.
	weakest   int32
	newcomers weakestFirst
}

// admit decides on the student of the given rank, and returns the rank of the
// newcomer who leaves to make room, or 0.
func (q *quota) admit(rank int32, holder bool) (admitted bool, displaced int32) {
	switch {
	case q.free > 0:
		if !holder {
			q.newcomers = append(q.newcomers, rank)
		}
		if q.free--; q.free > 0 {
			return true, 0
		}
		heap.Init(&q.newcomers)
	case holder && q.weakest > 0:
		displaced = q.weakest
		heap.Pop(&q.newcomers)
	case rank < q.weakest:
		displaced, q.newcomers[0] = q.weakest, rank
		heap.Fix(&q.newcomers, 0)
	default:
		return false, 0
	}
	q.weakest = 0
	if len(q.newcomers) > 0 {
		q.weakest = q.newcomers[0]
	}
	return true, displaced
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
