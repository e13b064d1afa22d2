// Package export writes rounds and tables as files. Each format is a package beneath it.
package export

import (
	"context"
	"io"

	"erasmus/internal/call"
	"erasmus/internal/export/aligned"
	"erasmus/internal/export/contest"
	"erasmus/internal/export/csv"
	"erasmus/internal/export/json"
	"erasmus/internal/table"
)

// Format is a kind of output.
type Format string

// The formats.
const (
	Aligned Format = "table"
	CSV     Format = "csv"
	JSON    Format = "json"
	XLSX    Format = "xlsx"
	Out     Format = "out" // erasmus.out
)

// The formats that WriteTable and WriteRound take.
var (
	TableFormats = []Format{Aligned, CSV, JSON}
	RoundFormats = []Format{Out, CSV, XLSX, JSON}
)

// WriteTable writes the rows that fill gives, aligned unless the format is CSV or JSON.
func WriteTable(w io.Writer, format Format, fill func(table.Writer) error) error {
	var out interface {
		table.Writer
		Close() error
	}
	switch format {
	case CSV:
		out = csv.NewWriter(w)
	case JSON:
		out = json.NewWriter(w)
	default:
		return aligned.Write(w, fill)
	}
	if err := fill(out); err != nil {
		return err
	}
	return out.Close()
}

// WriteRound writes a round's placements.
func WriteRound(ctx context.Context, w io.Writer, format Format, result *call.Result) error {
	switch format {
	case Out:
		return contest.Write(w, result)
	case XLSX:
		return writeWorkbook(ctx, w, result)
	case JSON:
		return WriteTable(w, format, func(out table.Writer) error { return fillNested(out, result) })
	default:
		return WriteTable(w, format, func(out table.Writer) error { return fillFlat(out, result) })
	}
}
