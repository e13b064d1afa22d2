package domain

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxListed is how many problems, warnings or changes are shown one by one.
const MaxListed = 50

// Messages collects one-line messages, keeping the first MaxListed and counting the rest.
type Messages struct {
	listed []string
	count  int
}

// Addf adds a message.
func (m *Messages) Addf(format string, args ...any) {
	if m.count++; m.count <= MaxListed {
		m.listed = append(m.listed, fmt.Sprintf(format, args...))
	}
}

// Len is the number of messages added.
func (m *Messages) Len() int { return m.count }

// Lines returns the kept messages, then a line that counts the others.
func (m *Messages) Lines() []string {
	if more := m.count - len(m.listed); more > 0 {
		return append(slices.Clip(m.listed), fmt.Sprintf("and %d more", more))
	}
	return m.listed
}

// Err returns the messages as one error, or nil if there are none.
func (m *Messages) Err() error {
	if m.count == 0 {
		return nil
	}
	return errors.New(strings.Join(m.Lines(), "\n"))
}
