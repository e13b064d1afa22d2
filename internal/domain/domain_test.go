package domain_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"erasmus/internal/domain"
)

func TestScoreIsRoundedHalfUpToSixDecimals(t *testing.T) {
	for text, want := range map[string]string{
		"36": "36", "35.999999999999993": "36", "86.30000000000001": "86.3", "8.250": "8.25", ".5": "0.5", "+7.": "7", "-0": "0",
		"0.0000005": "0.000001", "0.00000049": "0", "8.1E1": "81", "1e-7": "0", "1000000000000": "1000000000000",
		"999999999999.9999994": "999999999999.999999",
	} {
		if got, err := domain.ParseScore(text); err != nil || got.String() != want {
			t.Errorf("%s: got %s, %v, want %s", text, got, err, want)
		}
	}
}

func TestBadScoreIsRefused(t *testing.T) {
	for want, texts := range map[error][]string{
		domain.ErrNotANumber: {"", ".", "pending", "1O", "NaN", "1.2.3", "1e", "0x10", "1_000", "--1", "+-0", "-+0"},
		domain.ErrScoreRange: {"-1", "1000000000000.000001", "1e13", "99999999999999999999999"},
	} {
		for _, text := range texts {
			if got, err := domain.ParseScore(text); !errors.Is(err, want) {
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
		score, err := domain.ParseScore(text)
		if err != nil {
			return
		}
		exact, ok := new(big.Rat).SetString(text)
		if !ok {
			t.Fatalf("%q is no number, but was read as %s", text, score)
		}
		exact.Abs(exact).Mul(exact, big.NewRat(int64(domain.Point), 1)).Add(exact, big.NewRat(1, 2))
		if want := new(big.Int).Quo(exact.Num(), exact.Denom()); want.Cmp(big.NewInt(int64(score))) != 0 {
			t.Errorf("%q: got %d millionths, want %s", text, score, want)
		}
	})
}

func TestDirectoryFindsAUniversityHoweverItIsTyped(t *testing.T) {
	directory := domain.NewDirectory(domain.Universities{
		{Code: "D  MUNCHEN02", Name: "Technische Universität München"},
		{Code: "I  LAQUILA01", Name: "Università dell'Aquila"},
		{Code: "G  PATRA01", Name: "Πανεπιστήμιο Πατρών"},
		{Code: "A1", Name: "Twin"},
		{Code: "A2", Name: "Twin"},
	})
	for text, want := range map[string]domain.UniversityNo{
		"d munchen02": 1, "DMUNCHEN02": 1, "D\u00a0MUNCHEN02": 1, "TECHNISCHE UNIVERSITAT MUNCHEN": 1,
		"Università dell&#39;Aquila": 2, "universita dell’aquila": 2, "ΠΑΝΕΠΙΣΤΗΜΙΟ ΠΑΤΡΩΝ": 3, "a2": 5,
	} {
		if got, err := directory.Find(text); got != want {
			t.Errorf("%q: got %d, %v, want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"twin": "could be Twin (A1) or Twin (A2)", "D MUNCHEN01": "did you mean Technische", "Reykjavik": "write a code or a name",
	} {
		if got, err := directory.Find(text); got != domain.None || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %d, %v, want %q", text, got, err, want)
		}
	}
}
