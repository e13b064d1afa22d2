package tabular

import (
	"io"
	"strings"
	"time"

	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"

	"erasmus/internal/domain"
)

type tableWriter struct {
	out     io.Writer
	table   table.Writer
	columns []table.ColumnConfig
}

func newTable(w io.Writer) *tableWriter {
	t := table.NewWriter()
	t.SetStyle(table.StyleLight)
	style := t.Style()
	style.Options = table.Options{SeparateHeader: true, SeparateColumns: true}
	style.Box.PaddingLeft, style.Box.PaddingRight = "", ""
	style.Box.MiddleVertical, style.Box.MiddleSeparator = "  ", "  "
	style.Format.Header = text.FormatDefault
	return &tableWriter{out: w, table: t}
}

func (t *tableWriter) Header(columns []string) error {
	row := make(table.Row, len(columns))
	for i, column := range columns {
		row[i] = domain.OneLine(column)
		t.columns = append(t.columns, table.ColumnConfig{Number: i + 1})
	}
	t.table.AppendHeader(row)
	return nil
}

func (t *tableWriter) Row(values []domain.Value) error {
	row := make(table.Row, len(values))
	for i, value := range values {
		row[i] = domain.OneLine(value.Text)
		switch value.Kind {
		case domain.Number:
			t.columns[i].Align, t.columns[i].AlignHeader = text.AlignRight, text.AlignRight
		case domain.Time:
			row[i] = toTheSecond(value.Text)
		default:
		}
	}
	t.table.AppendRow(row)
	return nil
}

func toTheSecond(timestamp string) string {
	moment, err := time.Parse(time.RFC3339, timestamp)
	if err != nil {
		return timestamp
	}
	return moment.Local().Format(time.DateTime)
}

func (t *tableWriter) Close() error {
	t.table.SetColumnConfigs(t.columns)
	for line := range strings.Lines(t.table.Render()) {
		if _, err := io.WriteString(t.out, strings.TrimRight(line, " \n")+"\n"); err != nil {
			return err
		}
	}
	return nil
}
