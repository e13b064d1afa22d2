package contest

import (
	"bytes"
	"math"
	"strconv"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/usertext"
)

// notANumber stands in for a word that is anything but digits.
const notANumber = -1

// next moves to the next line that is not blank.
func (r *reader) next() bool {
	for r.lines.Scan() {
		r.line++
		var plain bool
		r.numbers, plain = appendPlainNumbers(r.numbers[:0], r.lines.Bytes())
		if !plain {
			r.numbers = appendNumbers(r.numbers[:0], r.lines.Bytes())
		}
		if len(r.numbers) > 0 {
			return true
		}
	}
	return false
}

// isBlank includes what editors leave behind: byte-order marks, zero-width spaces and Ctrl-Z.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '\x1a' }

// maxWords bounds the memory that one line can take. No valid line has as many.
const maxWords = call.MaxUniversities + 1

// appendNumbers appends a number for each word of the line.
func appendNumbers(numbers []int64, line []byte) []int64 {
	for word := range bytes.FieldsFuncSeq(line, isBlank) {
		number := int64(notANumber)
		if usertext.IsDigits(string(word)) {
			// On overflow this gives the largest int64, which is past every limit.
			number, _ = strconv.ParseInt(string(word), 10, 64)
		}
		numbers = append(numbers, number)
		if len(numbers) == maxWords {
			break
		}
	}
	return numbers
}

// appendPlainNumbers is a faster appendNumbers for a line of digits, spaces and tabs. It gives up on any other.
func appendPlainNumbers(numbers []int64, line []byte) (_ []int64, plain bool) {
	number := int64(notANumber)
	for _, b := range line {
		switch {
		case b-'0' <= 9 && number < math.MaxInt64/10:
			number = max(number, 0)*10 + int64(b-'0')
		case b != ' ' && b != '\t', len(numbers) == maxWords-1:
			return numbers, false
		case number != notANumber:
			numbers, number = append(numbers, number), notANumber
		}
	}
	if number != notANumber {
		numbers = append(numbers, number)
	}
	return numbers, true
}

// word is the text of a number on the current line, for a message. It is empty once messages are only counted.
func (r *reader) word(index int) string {
	if r.problems.Len() >= capped.Limit {
		return ""
	}
	for word := range bytes.FieldsFuncSeq(r.lines.Bytes(), isBlank) {
		if index == 0 {
			return string(word)
		}
		index--
	}
	return ""
}
