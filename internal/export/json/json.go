// Package json writes a table as a JSON array, an object a line, with the keys in column order.
package json

import (
	"encoding/json"
	"io"

	"erasmus/internal/call"
	"erasmus/internal/table"
)

// Writer streams a table.
type Writer struct {
	out  io.Writer
	keys Keys
	line []byte
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: w} }

// Header sets the keys.
func (j *Writer) Header(columns []string) error {
	j.keys = NewKeys(columns)
	return nil
}

// Row writes an object.
func (j *Writer) Row(values []table.Value) error {
	opening := ",\n"
	if j.line == nil {
		opening = "[\n"
	}
	j.line = j.keys.appendObject(append(j.line[:0], opening...), values)
	_, err := j.out.Write(j.line)
	return err
}

// Close ends the array.
func (j *Writer) Close() error {
	closing := "\n]\n"
	if j.line == nil {
		closing = "[]\n"
	}
	_, err := io.WriteString(j.out, closing)
	return err
}

// Keys are the keys of an object, encoded once for many rows.
type Keys [][]byte

// NewKeys numbers repeated columns, since readers keep only one value a key.
func NewKeys(columns []string) Keys {
	var taken call.Headers
	keys := make(Keys, len(columns))
	for i, column := range columns {
		keys[i] = quote(taken.Claim(column))
	}
	return keys
}

// Object nests some values in one.
func (keys Keys) Object(values []table.Value) table.Value {
	return table.Value{Kind: table.JSON, Text: string(keys.appendObject(nil, values))}
}

func (keys Keys) appendObject(line []byte, values []table.Value) []byte {
	line = append(line, '{')
	for i, value := range values {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(append(line, keys[i]...), ':')
		switch value.Kind {
		case table.Null:
			line = append(line, "null"...)
		case table.Number, table.JSON:
			line = append(line, value.Text...)
		case table.Text, table.Time:
			line = append(line, quote(value.Text)...)
		}
	}
	return append(line, '}')
}

func quote(text string) []byte {
	quoted, _ := json.Marshal(text) // cannot fail for a string
	return quoted
}
