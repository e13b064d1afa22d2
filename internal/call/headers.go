package call

import (
	"fmt"
	"slices"
	"strings"
)

// Headers is the headers of a table, none of which may repeat, in any case.
type Headers []string

// Claim adds a header and returns it, with " (2)" or the like if it was taken.
func (h *Headers) Claim(header string) string {
	unique := header
	for n := 2; h.Index(unique) >= 0; n++ {
		unique = fmt.Sprintf("%s (%d)", header, n)
	}
	*h = append(*h, unique)
	return unique
}

// Index finds a header in any case, or returns -1.
func (h *Headers) Index(header string) int {
	return slices.IndexFunc(*h, func(taken string) bool { return strings.EqualFold(taken, header) })
}
