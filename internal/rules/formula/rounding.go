package formula

import (
	"math"
	"math/big"
	"math/bits"
)

type rounding uint8

const (
	halfAwayFromZero rounding = iota
	towardZero
)

// Millionths rounds the number to six decimals, half away from zero, if the result fits.
func (a Number) Millionths() (_ int64, fits bool) { return a.units(6, halfAwayFromZero) }

// rounded keeps so many decimals. A negative count rounds to tens, hundreds and so on.
func (a Number) rounded(decimals Number, mode rounding) (Number, error) {
	const enough = 4 * MaxDigits // no Number has more decimals that end, nor more digits before its point
	wanted, fits := decimals.units(0, towardZero)
	if !fits {
		wanted = int64(decimals.sign()) * enough
	}
	count := int(min(max(wanted, -enough), enough))
	if 0 <= count && count < len(powersOfTen) {
		if units, fits := a.units(count, mode); fits {
			return Number{num: units, den: powersOfTen[count]}, nil
		}
	}
	unit := new(big.Rat).SetInt(tenTo(max(count, -count)))
	if count > 0 {
		unit.Inv(unit)
	}
	units := new(big.Rat).SetInt(wholeOf(new(big.Rat).Quo(a.exact(), unit), mode))
	return numberOf(units.Mul(units, unit))
}

// units counts the number in units of its last decimal, if the count fits.
func (a Number) units(decimals int, mode rounding) (_ int64, fits bool) {
	if a.large != nil {
		units := wholeOf(new(big.Rat).Mul(a.large, big.NewRat(powersOfTen[decimals], 1)), mode)
		return units.Int64(), units.BitLen() < 64
	}
	high, low := bits.Mul64(magnitude(a.num), uint64(powersOfTen[decimals]))
	if high >= uint64(a.den) {
		return 0, false
	}
	units, remainder := bits.Div64(high, low, uint64(a.den))
	if units >= math.MaxInt64 {
		return 0, false
	}
	if mode == halfAwayFromZero && 2*remainder >= uint64(a.den) {
		units++
	}
	return int64(a.sign()) * int64(units), true
}

func wholeOf(exact *big.Rat, mode rounding) *big.Int {
	if mode == halfAwayFromZero {
		exact = new(big.Rat).Add(exact, big.NewRat(int64(exact.Sign()), 2))
	}
	return new(big.Int).Quo(exact.Num(), exact.Denom())
}
