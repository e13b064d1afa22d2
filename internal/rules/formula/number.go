package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"erasmus/internal/usertext"
)

// Number is an exact fraction. Nearly all fit in two int64, which are many times quicker than a big.Rat.
type Number struct {
	num, den int64    // not in lowest terms; den is positive, and num is never math.MinInt64
	large    *big.Rat // in their place, and never changed
}

// The ways in which there is no Number. Each message follows a subject.
var (
	ErrNotANumber    = errors.New("is not a number")
	ErrTooManyDigits = fmt.Errorf("has more than %d digits", MaxDigits)
)

// Whole is a whole number.
func Whole(n int32) Number { return Number{num: int64(n), den: 1} }

// ParseNumber reads a decimal number with a point, and with an optional sign and exponent.
func ParseNumber(text string) (Number, error) {
	unsigned, isNegative := strings.CutPrefix(text, "-")
	if !isNegative {
		unsigned = strings.TrimPrefix(text, "+")
	}
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(unsigned), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := whole + fraction
	if !usertext.IsDigits(digits) {
		return Number{}, ErrNotANumber
	}
	if !hasExponent && len(digits) < len(powersOfTen) {
		num, _ := strconv.ParseInt(text[:len(text)-len(unsigned)]+digits, 10, 64) // so few digits always fit
		return Number{num: num, den: powersOfTen[len(fraction)]}, nil
	}

	power, err := strconv.Atoi(exponent) // gives the nearest int if out of range
	if hasExponent && errors.Is(err, strconv.ErrSyntax) {
		return Number{}, ErrNotANumber
	}
	if len(digits) > MaxDigits || power > 2*MaxDigits || power < -2*MaxDigits {
		return Number{}, ErrTooManyDigits
	}
	exact, _ := new(big.Rat).SetString(text) // the syntax has been checked
	return numberOf(exact)
}

var powersOfTen = [...]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

func tenTo(power int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(power)), nil)
}

var tooLarge = tenTo(MaxDigits)

func numberOf(exact *big.Rat) (Number, error) {
	num, den := exact.Num(), exact.Denom()
	switch {
	case num.BitLen() < 64 && den.BitLen() < 64:
		return Number{num: num.Int64(), den: den.Int64()}, nil
	case num.CmpAbs(tooLarge) >= 0 || den.Cmp(tooLarge) > 0:
		return Number{}, ErrTooManyDigits
	}
	return Number{large: exact}, nil
}

func (a Number) exact() *big.Rat {
	if a.large != nil {
		return a.large
	}
	return big.NewRat(a.num, a.den)
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// product reports whether a × b fits.
func product(a, b int64) (_ int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

// overOneDenominator expands two fractions to the same denominator, if they are small and stay so.
func overOneDenominator(a, b Number) (x, y, den int64, fits bool) {
	if a.large != nil || b.large != nil {
		return 0, 0, 0, false
	} else if a.den == b.den {
		return a.num, b.num, a.den, true
	}
	x, xFits := product(a.num, b.den)
	y, yFits := product(b.num, a.den)
	den, fits = product(a.den, b.den)
	return x, y, den, xFits && yFits && fits
}

// Plus is a + b.
func (a Number) Plus(b Number) (Number, error) {
	if x, y, den, fits := overOneDenominator(a, b); fits && magnitude(x)+magnitude(y) <= math.MaxInt64 {
		return Number{num: x + y, den: den}, nil
	}
	return numberOf(new(big.Rat).Add(a.exact(), b.exact()))
}

func (a Number) minus(b Number) (Number, error) { return a.Plus(b.negated()) }

func (a Number) times(b Number) (Number, error) {
	num, numFits := product(a.num, b.num)
	den, denFits := product(a.den, b.den)
	if a.large == nil && b.large == nil && numFits && denFits {
		return Number{num: num, den: den}, nil
	}
	return numberOf(new(big.Rat).Mul(a.exact(), b.exact()))
}

// over divides by a number that is not 0.
func (a Number) over(b Number) (Number, error) {
	if b.large != nil {
		return numberOf(new(big.Rat).Quo(a.exact(), b.large))
	}
	return a.times(Number{num: int64(b.sign()) * b.den, den: int64(magnitude(b.num))})
}

func (a Number) negated() Number {
	if a.large != nil {
		return Number{large: new(big.Rat).Neg(a.large)}
	}
	return Number{num: -a.num, den: a.den}
}

func (a Number) sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.num, 0)
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b.
func (a Number) Compare(b Number) int {
	if x, y, _, fits := overOneDenominator(a, b); fits {
		return cmp.Compare(x, y)
	}
	return a.exact().Cmp(b.exact())
}

// AppendKey appends bytes that only equal numbers can share, though they need not.
func (a Number) AppendKey(key []byte) []byte {
	if a.large != nil {
		return append(key, a.large.String()...)
	}
	return strconv.AppendInt(append(strconv.AppendInt(key, a.num, 10), '/'), a.den, 10)
}

// String is exact for a decimal. Any other fraction gets 15 significant digits, as in Excel.
func (a Number) String() string {
	exact := a.exact()
	if decimals, isDecimal := exact.FloatPrec(); isDecimal {
		return exact.FloatString(decimals)
	}
	nearest, _ := exact.Float64()
	shown, _ := strconv.ParseFloat(strconv.FormatFloat(nearest, 'g', 15, 64), 64)
	return strconv.FormatFloat(shown, 'f', -1, 64)
}
