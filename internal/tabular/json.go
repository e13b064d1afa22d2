package tabular

import (
	"encoding/json"
	"io"

	"erasmus/internal/domain"
)

// jsonWriter writes one array, an object a line, with the keys in column order.
type jsonWriter struct {
	out  io.Writer
	keys [][]byte
	line []byte
}

func (j *jsonWriter) Header(columns []string) error {
	j.keys = jsonKeys(columns)
	return nil
}

func (j *jsonWriter) Row(values []domain.Value) error {
	opening := ",\n"
	if j.line == nil {
		opening = "[\n"
	}
	j.line = appendObject(append(j.line[:0], opening...), j.keys, values)
	_, err := j.out.Write(j.line)
	return err
}

func (j *jsonWriter) Close() error {
	closing := "\n]\n"
	if j.line == nil {
		closing = "[]\n"
	}
	_, err := io.WriteString(j.out, closing)
	return err
}

// jsonKeys numbers repeated columns, since readers keep only one value a key.
func jsonKeys(columns []string) [][]byte {
	var taken domain.Headers
	keys := make([][]byte, len(columns))
	for i, column := range columns {
		keys[i] = jsonString(taken.Claim(column))
	}
	return keys
}

func appendObject(line []byte, keys [][]byte, values []domain.Value) []byte {
	line = append(line, '{')
	for i, value := range values {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(append(line, keys[i]...), ':')
		switch value.Kind {
		case domain.Null:
			line = append(line, "null"...)
		case domain.Number, domain.JSON:
			line = append(line, value.Text...)
		case domain.Text, domain.Time:
			line = append(line, jsonString(value.Text)...)
		}
	}
	return append(line, '}')
}

func jsonString(text string) []byte {
	quoted, _ := json.Marshal(text) // cannot fail for a string
	return quoted
}
