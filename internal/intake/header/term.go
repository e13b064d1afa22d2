package header

import (
	"strings"
	"sync"

	"erasmus/internal/call"
)

// A term recognises the headers that are made of at least one of its words, and one of its needs if it has any,
// and of nothing else but its extras, in any order, case and spacing.
type term struct {
	role                 call.Role
	weak                 bool // counts only if no other column has the role
	words, needs, extras string

	indexOnce   sync.Once
	byFirstByte map[byte][]entry
}

type entry struct {
	text string
	part part
}

// part is which list of a term an entry is from.
type part uint8

const (
	extra part = iota
	word
	need
)

// matches takes a compact header.
func (t *term) matches(key string) bool {
	t.indexOnce.Do(func() {
		t.byFirstByte = map[byte][]entry{}
		for from, list := range [...]string{extra: t.extras, word: t.words, need: t.needs} {
			for text := range strings.FieldsSeq(list) {
				t.byFirstByte[text[0]] = append(t.byFirstByte[text[0]], entry{text, part(from)})
			}
		}
	})
	return t.spells(key, word) && (t.needs == "" || t.spells(key, need))
}

// spells reports whether key is made of the term's entries, with at least one from the wanted part.
func (t *term) spells(key string, wanted part) bool {
	// These say, for each beginning of key, whether it is made of entries, and whether of a wanted one too.
	made, madeWithWanted := make([]bool, len(key)+1), make([]bool, len(key)+1)
	made[0] = true
	for at := range len(key) {
		if !made[at] {
			continue
		}
		for _, e := range t.byFirstByte[key[at]] {
			if end := at + len(e.text); strings.HasPrefix(key[at:], e.text) {
				made[end] = true
				madeWithWanted[end] = madeWithWanted[end] || madeWithWanted[at] || e.part == wanted
			}
		}
	}
	return madeWithWanted[len(key)]
}
