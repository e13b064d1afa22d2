package header

import (
	"strings"

	"erasmus/internal/call"
)

// A term recognises the headers that are made of at least one of its words, and one of its needs if it has any,
// and of nothing else but its extras, in any order, case and spacing.
type term struct {
	role                 call.Role
	weak                 bool // counts only if no other column has the role
	words, needs, extras string
}

// matches takes a compact header.
func (t term) matches(key string) bool {
	return t.spells(key, t.words) && (t.needs == "" || t.spells(key, t.needs))
}

// spells reports whether key is made of the term's words, with at least one of the wanted ones.
func (t term) spells(key, wanted string) bool {
	// These say, for each beginning of key, whether it is made of the words, and whether of a wanted one too.
	made, madeWithWanted := make([]bool, len(key)+1), make([]bool, len(key)+1)
	made[0] = true
	for at := range len(key) {
		if !made[at] {
			continue
		}
		for _, words := range [...]string{t.words, t.needs, t.extras} {
			for word := range strings.FieldsSeq(words) {
				if end := at + len(word); strings.HasPrefix(key[at:], word) {
					made[end] = true
					madeWithWanted[end] = madeWithWanted[end] || madeWithWanted[at] || words == wanted
				}
			}
		}
	}
	return madeWithWanted[len(key)]
}
