package call_test

import (
	"errors"
	"math/big"
	"testing"

	"erasmus/internal/call"
)

func TestScoreIsRoundedHalfUpToSixDecimals(t *testing.T) {
	for text, want := range map[string]string{
		"36": "36", "35.999999999999993": "36", "86.30000000000001": "86.3", "8.250": "8.25", ".5": "0.5", "+7.": "7",
		"-0":        "0",
		"0.0000005": "0.000001", "0.00000049": "0", "8.1E1": "81", "1e-7": "0", "1000000000000": "1000000000000",
		"999999999999.9999994": "999999999999.999999",
	} {
		if got, err := call.ParseScore(text); err != nil || got.String() != want {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestBadScoreIsRefused(t *testing.T) {
	for want, texts := range map[error][]string{
		call.ErrNotANumber: {"", ".", "pending", "1O", "NaN", "1.2.3", "1e", "0x10", "1_000", "--1", "+-0", "-+0"},
		call.ErrScoreRange: {"-1", "1000000000000.000001", "1e13", "99999999999999999999999"},
	} {
		for _, text := range texts {
			if got, err := call.ParseScore(text); !errors.Is(err, want) {
				t.Errorf("%q: got %s, %v, want %v", text, got, err, want)
			}
		}
	}
}

func FuzzParseScoreAgreesWithExactArithmetic(f *testing.F) {
	for _, seed := range []string{"36", "0.0000005", "8.1E1", "999999999999.9999995", "-0.1e-9", "+-0e000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		score, err := call.ParseScore(text)
		if err != nil {
			return
		}
		exact, ok := new(big.Rat).SetString(text)
		if !ok {
			t.Fatalf("%q is no number, but was read as %s", text, score)
		}
		exact.Abs(exact).Mul(exact, big.NewRat(int64(call.Point), 1)).Add(exact, big.NewRat(1, 2))
		if want := new(big.Int).Quo(exact.Num(), exact.Denom()); want.Cmp(big.NewInt(int64(score))) != 0 {
			t.Errorf("%q: got %d millionths, want %s", text, score, want)
		}
	})
}
