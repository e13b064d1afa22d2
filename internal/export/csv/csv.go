// Package csv writes a table as CSV that is safe to open in a spreadsheet.
package csv

import (
	"encoding/csv"
	"io"

	"erasmus/internal/table"
	"erasmus/internal/usertext"
)

// Writer streams a table.
type Writer struct {
	out    *csv.Writer
	record []string
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: csv.NewWriter(w)} }

// Header writes the first line.
func (c *Writer) Header(columns []string) error {
	c.record = make([]string, len(columns))
	for i, column := range columns {
		c.record[i] = usertext.EscapeFormula(column)
	}
	return c.out.Write(c.record)
}

// Row writes a line.
func (c *Writer) Row(values []table.Value) error {
	for i, value := range values {
		c.record[i] = value.Text
		if value.Kind == table.Text {
			c.record[i] = usertext.EscapeFormula(value.Text)
		}
	}
	return c.out.Write(c.record)
}

// Close flushes what is buffered.
func (c *Writer) Close() error {
	c.out.Flush()
	return c.out.Error()
}
