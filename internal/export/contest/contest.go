// Package contest writes erasmus.out, the output of the 32nd Panhellenic Informatics Contest.
package contest

import (
	"bufio"
	"io"

	"erasmus/internal/call"
)

// Write writes erasmus.out: for each student in import order, a code or NONE.
func Write(w io.Writer, result *call.Result) error {
	lines := make([]string, len(result.Universities)+1)
	lines[call.None] = call.NoUniversity + "\n"
	for i, university := range result.Universities {
		lines[i+1] = university.Code + "\n"
	}
	buffer := bufio.NewWriter(w)
	for _, placement := range result.Placements[1:] {
		if _, err := buffer.WriteString(lines[placement.University]); err != nil {
			return err
		}
	}
	return buffer.Flush()
}
