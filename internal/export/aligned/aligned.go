// Package aligned writes a table as text in aligned columns, for people to read.
package aligned

import (
	"io"
	"strings"
	"time"

	pretty "github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"

	"erasmus/internal/table"
	"erasmus/internal/usertext"
)

// Writer holds a table until Close, since the widths depend on every row.
type Writer struct {
	out     io.Writer
	rows    pretty.Writer
	columns []pretty.ColumnConfig
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer {
	rows := pretty.NewWriter()
	rows.SetStyle(pretty.StyleLight)
	style := rows.Style()
	style.Options = pretty.Options{SeparateHeader: true, SeparateColumns: true}
	style.Box.PaddingLeft, style.Box.PaddingRight = "", ""
	style.Box.MiddleVertical, style.Box.MiddleSeparator = "  ", "  "
	style.Format.Header = text.FormatDefault
	return &Writer{out: w, rows: rows}
}

// Header names the columns.
func (w *Writer) Header(columns []string) error {
	row := make(pretty.Row, len(columns))
	for i, column := range columns {
		row[i] = usertext.OneLine(column)
		w.columns = append(w.columns, pretty.ColumnConfig{Number: i + 1})
	}
	w.rows.AppendHeader(row)
	return nil
}

// Row adds a row.
func (w *Writer) Row(values []table.Value) error {
	row := make(pretty.Row, len(values))
	for i, value := range values {
		row[i] = usertext.OneLine(value.Text)
		switch value.Kind {
		case table.Number:
			w.columns[i].Align, w.columns[i].AlignHeader = text.AlignRight, text.AlignRight
		case table.Time:
			row[i] = localTime(value.Text)
		default:
		}
	}
	w.rows.AppendRow(row)
	return nil
}

func localTime(timestamp string) string {
	moment, err := time.Parse(time.RFC3339, timestamp)
	if err != nil {
		return timestamp
	}
	return moment.Local().Format(time.DateTime)
}

// Close writes the table.
func (w *Writer) Close() error {
	w.rows.SetColumnConfigs(w.columns)
	for line := range strings.Lines(w.rows.Render()) {
		if _, err := io.WriteString(w.out, strings.TrimRight(line, " \n")+"\n"); err != nil {
			return err
		}
	}
	return nil
}
