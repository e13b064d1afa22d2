package csv

import (
	"testing"
)

func TestBatchesComeInOrderAndFillingEndsWithTheLoop(t *testing.T) {
	t.Parallel()
	const total = 100
	for _, test := range []struct{ wanted, mostFilled int }{{1, 1}, {2, 5}, {50, 53}, {total + 1, total}} {
		filled, seen := 0, 0
		for batch := range readAhead(func(batch *int) bool { filled++; *batch = filled; return filled < total }) {
			seen++
			if *batch != seen {
				t.Fatalf("batch %d came as number %d", *batch, seen)
			}
			if seen == test.wanted {
				break
			}
		}
		if seen != min(test.wanted, total) || filled > test.mostFilled {
			t.Errorf("wanting %d: saw %d and filled %d", test.wanted, seen, filled)
		}
	}
}
