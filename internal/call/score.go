package call

import (
	"errors"
	"strconv"
	"strings"

	"erasmus/internal/usertext"
)

// Score is a score or a tie-break value in millionths, so that comparing is exact.
type Score int64

// The scale and range of a Score.
const (
	Point    Score = 1_000_000
	MaxScore       = 1_000_000_000_000 * Point
	NoScore  Score = -1 // a missing value, which ranks below every other
)

// The ways in which text can fail to be a Score.
var (
	ErrNotANumber = errors.New("is not a number")
	ErrScoreRange = errors.New("is not between 0 and 1000000000000")
)

// ParseScore reads a decimal number with a point and an optional exponent,
// rounding half up to six decimals. It never passes through a float.
func ParseScore(text string) (Score, error) {
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		parsed, err := strconv.ParseInt(text[at+1:], 10, 16)
		if err != nil {
			return 0, ErrNotANumber
		}
		text, exponent = text[:at], int(parsed)
	}
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if !usertext.IsDigits(digits) {
		return 0, ErrNotANumber
	}

	var score Score
	kept := len(whole) + exponent + 6
	for i := range kept {
		if score > MaxScore/10 {
			return 0, ErrScoreRange
		}
		score *= 10
		if i < len(digits) {
			score += Score(digits[i] - '0')
		}
	}
	if 0 <= kept && kept < len(digits) && digits[kept] >= '5' {
		score++
	}
	if score > MaxScore || negative && score > 0 {
		return 0, ErrScoreRange
	}
	return score, nil
}

// String prints the score without trailing zeros, and NoScore as nothing.
func (s Score) String() string {
	if s < 0 {
		return ""
	}
	whole := strconv.FormatInt(int64(s/Point), 10)
	if s%Point == 0 {
		return whole
	}
	padded := strconv.FormatInt(int64(Point+s%Point), 10)[1:]
	return whole + "." + strings.TrimRight(padded, "0")
}

func (s Score) inRange() bool { return 0 <= s && s <= MaxScore }
