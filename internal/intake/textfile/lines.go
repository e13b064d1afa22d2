package textfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
)

const maxLineBytes = 32 << 20

// ErrLongLine reports a line past the limit.
var ErrLongLine = fmt.Errorf("a line is longer than %d MB; check that this is the right file", maxLineBytes>>20)

// Lines scans decoded text a line at a time, up to the limit on a line's length.
func Lines(decoded io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(decoded)
	lines.Buffer(make([]byte, 64<<10), maxLineBytes)
	return lines
}

// LinesErr is the scanner's error in the user's terms.
func LinesErr(lines *bufio.Scanner) error {
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return ErrLongLine
	}
	return lines.Err()
}
