package csv

import "iter"

// readAhead yields the batches that fill makes, in order, while fill works on the next on another core.
// Batches are reused, so fill gets an old one to overwrite; it reports whether more will follow.
// When the loop ends, for whatever reason, fill is no longer running.
func readAhead[Batch any](fill func(*Batch) (more bool)) iter.Seq[*Batch] {
	const inFlight = 4
	return func(yield func(*Batch) bool) {
		empty, full := make(chan *Batch, inFlight), make(chan *Batch, inFlight)
		empty <- new(Batch)
		go func() {
			defer close(full)
			for batch := range empty {
				more := fill(batch)
				full <- batch
				if !more {
					return
				}
			}
		}()
		defer func() {
			close(empty)
			for range full { //nolint:revive // the empty loop waits for fill
			}
		}()

		made := 1
		for batch := range full {
			if !yield(batch) {
				return
			}
			empty <- batch
			// The other batches come only after the first, so that a look at a file's first rows reads no further.
			for ; made < inFlight; made++ {
				empty <- new(Batch)
			}
		}
	}
}
