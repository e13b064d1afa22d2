// Package tabular prints rows as an aligned table, as CSV or as JSON.
package tabular

import (
	"io"
	"slices"

	"erasmus/internal/domain"
)

// Format is a way of printing rows.
type Format string

// The formats.
const (
	Table Format = "table"
	CSV   Format = "csv"
	JSON  Format = "json"
)

// Writer takes a header, then any number of rows, then Close.
type Writer interface {
	Header(columns []string) error
	Row(values []domain.Value) error
	Close() error
}

// New returns a Writer. CSV and JSON stream; a table waits for its last row.
func New(w io.Writer, format Format) Writer {
	switch format {
	case CSV:
		return newCSV(w)
	case JSON:
		return &jsonWriter{out: w}
	default:
		return newTable(w)
	}
}

// WriteResult writes a round's export.
func WriteResult(w io.Writer, format Format, result *domain.Result) error {
	writer, fixed := New(w, format), len(domain.ResultColumns)
	header := slices.Concat(domain.ResultColumns, result.KeptColumns)
	if format == JSON {
		header = append(header[:fixed], "extra")
	}
	if err := writer.Header(header); err != nil {
		return err
	}
	keptKeys := jsonKeys(result.KeptColumns)
	err := result.EachApplication(func(student domain.StudentNo, application domain.Application) error {
		row := result.Row(student, application)
		if format == JSON {
			row = append(row[:fixed], domain.Value{Kind: domain.JSON, Text: string(appendObject(nil, keptKeys, row[fixed:]))})
		}
		return writer.Row(row)
	})
	if err != nil {
		return err
	}
	return writer.Close()
}

// Without returns a Writer that leaves the named columns out.
func Without(writer Writer, columns ...string) Writer {
	return &narrowed{Writer: writer, unwanted: columns}
}

type narrowed struct {
	Writer
	unwanted []string
	kept     []int
}

func (n *narrowed) Header(columns []string) error {
	for i, column := range columns {
		if !slices.Contains(n.unwanted, column) {
			n.kept = append(n.kept, i)
		}
	}
	return n.Writer.Header(pick(columns, n.kept))
}

func (n *narrowed) Row(values []domain.Value) error { return n.Writer.Row(pick(values, n.kept)) }

func pick[T any](all []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = all[index]
	}
	return picked
}
