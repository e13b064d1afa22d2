// Package capped has a list for things that may come by the million, of which people read only the first.
package capped

import "fmt"

// Limit is how many items a List keeps.
const Limit = 50

// List keeps its first Limit items, and counts the rest.
type List[T any] struct {
	First   []T
	Omitted int
}

// Add appends an item, or counts it if the list is full.
func (l *List[T]) Add(item T) {
	if len(l.First) < Limit {
		l.First = append(l.First, item)
	} else {
		l.Omitted++
	}
}

// Len is the number of items added.
func (l *List[T]) Len() int { return len(l.First) + l.Omitted }

// Lines describes each item that was kept, and then counts the others.
func (l *List[T]) Lines(describe func(T) string) []string {
	var lines []string
	for _, item := range l.First {
		lines = append(lines, describe(item))
	}
	if l.Omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", l.Omitted))
	}
	return lines
}
