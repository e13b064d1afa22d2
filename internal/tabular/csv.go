package tabular

import (
	"encoding/csv"
	"io"
	"strings"

	"erasmus/internal/domain"
)

type csvWriter struct {
	out    *csv.Writer
	record []string
}

func newCSV(w io.Writer) *csvWriter { return &csvWriter{out: csv.NewWriter(w)} }

func (c *csvWriter) Header(columns []string) error {
	c.record = make([]string, len(columns))
	for i, column := range columns {
		c.record[i] = defuse(column)
	}
	return c.out.Write(c.record)
}

func (c *csvWriter) Row(values []domain.Value) error {
	for i, value := range values {
		c.record[i] = value.Text
		if value.Kind == domain.Text {
			c.record[i] = defuse(value.Text)
		}
	}
	return c.out.Write(c.record)
}

func (c *csvWriter) Close() error {
	c.out.Flush()
	return c.out.Error()
}

// defuse puts an apostrophe before text that a spreadsheet would run as a formula.
func defuse(text string) string {
	if start := strings.TrimLeft(text, " \n"); start != "" && strings.IndexByte("=+-@\t\r", start[0]) >= 0 {
		return "'" + text
	}
	return text
}
