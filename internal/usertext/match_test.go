package usertext_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"erasmus/internal/usertext"
)

func TestFoldedWordsFoldsAsFoldDoes(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(13, 0))
	for range 20_000 {
		text := string([]rune{random.Int32N(0x540), random.Int32N(0x540), random.Int32N(0x80)})
		got, want := strings.Join(usertext.FoldedWords(text), ""), usertext.Fold(strings.ReplaceAll(text, ",", " "))
		if got != want {
			t.Fatalf("%q: got %q, want %q", text, got, want)
		}
	}
}
