// Package table holds the typed rows that pass from a report to whatever shows or writes them.
package table

import (
	"strconv"

	"erasmus/internal/call"
)

// Value is a cell. The zero Value is null.
type Value struct {
	Kind Kind
	Text string
}

// Kind tells writers how to treat a Value's text.
type Kind uint8

// The kinds of Value.
const (
	Null   Kind = iota
	Text        // anyone's words, so never to be run or interpreted
	Number      // in JSON's syntax
	JSON        // any other JSON, such as true
	Time        // in RFC 3339
)

// TextValue is text, or Null if it is empty.
func TextValue(text string) Value {
	if text == "" {
		return Value{}
	}
	return Value{Text, text}
}

// IntValue is a number.
func IntValue[N int16 | int32 | int64](n N) Value {
	return Value{Number, strconv.FormatInt(int64(n), 10)}
}

// OrdinalValue is a place in a list, or Null for 0.
func OrdinalValue[N int16 | int32](n N) Value {
	if n == 0 {
		return Value{}
	}
	return IntValue(n)
}

// ScoreValue is a score, or Null for NoScore.
func ScoreValue(score call.Score) Value {
	if score == call.NoScore {
		return Value{}
	}
	return Value{Number, score.String()}
}

// PointsValue is some points, or Null for NoPoints.
func PointsValue(points call.Points) Value {
	if points == call.NoPoints {
		return Value{}
	}
	return Value{Number, points.String()}
}
