package formula

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// edgyNumber is often near the point at which two int64 no longer do.
func edgyNumber(random *rand.Rand) Number {
	part := func() int64 {
		return []int64{
			1 + random.Int64N(10), powersOfTen[random.IntN(len(powersOfTen))], math.MaxInt64 - random.Int64N(3),
			1<<random.IntN(63) + random.Int64N(2), 1 + random.Int64N(math.MaxInt64),
		}[random.IntN(5)]
	}
	n := Number{num: part() * (random.Int64N(3) - 1), den: part()}
	if random.IntN(8) == 0 {
		n, _ = n.times(Number{num: part(), den: part()})
	}
	return n
}

func TestQuickArithmeticAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 12))
	for range 20_000 {
		a, b := edgyNumber(random), edgyNumber(random)
		x, y := a.exact(), b.exact()
		check := func(what string, got Number, err error, want *big.Rat) {
			if err != nil || got.exact().Cmp(want) != 0 ||
				got.large == nil && (got.den <= 0 || got.num == math.MinInt64) {
				t.Fatalf("%s %s %s: got %#v, %v, want %s", x, what, y, got, err, want)
			}
		}
		got, err := a.Plus(b)
		check("+", got, err, new(big.Rat).Add(x, y))
		got, err = a.minus(b)
		check("-", got, err, new(big.Rat).Sub(x, y))
		got, err = a.times(b)
		check("*", got, err, new(big.Rat).Mul(x, y))
		if b.sign() != 0 {
			got, err = a.over(b)
			check("/", got, err, new(big.Rat).Quo(x, y))
		}
		if a.Compare(b) != x.Cmp(y) {
			t.Fatalf("%s compares with %s as %d", x, y, a.Compare(b))
		}

		decimals := random.Int32N(22)
		want, _ := new(big.Rat).SetString(x.FloatString(int(decimals))) // which rounds half away from zero
		got, err = a.rounded(Whole(decimals), halfAwayFromZero)
		check("rounded", got, err, want)
		got, err = ParseNumber(x.FloatString(int(decimals)))
		check("printed and parsed", got, err, want)
	}
}
