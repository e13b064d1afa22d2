package csv

import "iter"

// readAhead yields the batches that fill makes, in order, while fill works on the
// next. readAhead are reused, so fill gets an old one to overwrite; it reports whether
// more will follow. However the loop ends, fill has returned for good by then.
func readAhead[Batch any](fill func(*Batch) (more bool)) iter.Seq[*Batch] {
	const inFlight = 4
	return func(yield func(*Batch) bool) {
		empty, full := make(chan *Batch, inFlight), make(chan *Batch, inFlight)
		empty <- new(Batch)
		go func() {
			defer close(full)
			for batch := range empty {
				more := fill(batch)
				if full <- batch; !more {
					return
				}
			}
		}()
		defer func() {
			close(empty)
			for range full { // waits for fill
			}
		}()

		made := 1
		for batch := range full {
			if !yield(batch) {
				return
			}
			// Only now, so that a look at a file's first rows reads no further.
			for empty <- batch; made < inFlight; made++ {
				empty <- new(Batch)
			}
		}
	}
}
