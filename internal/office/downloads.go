package office

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/export"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
	"erasmus/internal/report/page"
	"erasmus/internal/table"
	"erasmus/internal/tempfile"
)

// Download is a file about a call, by its name.
type Download string

// The downloads.
const (
	PlacementsXLSX Download = "placements.xlsx"
	PlacementsCSV  Download = "placements.csv"
	PlacementsJSON Download = "placements.json"
	ContestOut     Download = "erasmus.out"
	OfficeReport   Download = "report.html"
	PublicReport   Download = "public-report.html"
	CutoffsCSV     Download = "cutoffs.csv"
	WaitingCSV     Download = "waiting.csv"
	MovesCSV       Download = "moves.csv"
	NomineesXLSX   Download = "nominees.xlsx"
	ScoresCSV      Download = "scores.csv"
	LogCSV         Download = "log.csv"
	RulesTOML      Download = "rules.toml"
)

// ErrUnknownDownload refuses a Download that is none of the constants, or that the call does not have.
var ErrUnknownDownload = refusal.New(refusal.NotFound, "there is no such file")

// DownloadOptions narrows a download, where that applies.
type DownloadOptions struct {
	Round      int32 // or call.Latest
	From       int32 // the round that moves start from, or call.Latest for the one before
	University string
}

// Download writes a temporary file, so that a slow client holds no transaction. The caller must close it.
func (r *Reader) Download(ctx context.Context, which Download, opts DownloadOptions) (*tempfile.File, error) {
	return readLong(ctx, r.desk.office.files, func() (*tempfile.File, error) {
		file, err := tempfile.Create()
		if err != nil {
			return nil, err
		}
		if err := r.write(ctx, file, which, opts); err != nil {
			return nil, errors.Join(err, file.Close())
		}
		return file, nil
	})
}

var roundFormats = map[Download]export.Format{
	PlacementsXLSX: export.XLSX, PlacementsCSV: export.CSV, PlacementsJSON: export.JSON, ContestOut: export.Out,
}

func (r *Reader) write(ctx context.Context, w io.Writer, which Download, opts DownloadOptions) error {
	name := r.summary.Name
	scope := report.Scope{Call: name, Round: opts.Round, University: opts.University}
	if strings.HasSuffix(string(which), ".csv") { // without the mark, Excel takes it for a local code page
		if _, err := io.WriteString(w, textfile.ByteOrderMark); err != nil {
			return err
		}
	}
	switch which {
	case PlacementsXLSX, PlacementsCSV, PlacementsJSON, ContestOut:
		return r.reports.Result(ctx, name, opts.Round, nil, func(result *call.Result) error {
			return export.WriteRound(ctx, w, roundFormats[which], result)
		})
	case NomineesXLSX:
		return r.reports.Result(ctx, name, opts.Round, nil, func(result *call.Result) error {
			return export.WriteNominees(ctx, w, result, opts.University)
		})
	case OfficeReport, PublicReport:
		overview, err := r.reports.Overview(ctx, scope, true, nil)
		if err != nil {
			return err
		}
		return page.Write(w, overview, which == PublicReport)
	case RulesTOML:
		own, err := r.Rules(ctx)
		if err != nil || own == nil {
			return cmp.Or(err, ErrUnknownDownload)
		}
		_, err = io.WriteString(w, own.Source)
		return err
	default:
		return export.WriteTable(w, export.CSV, func(out table.Writer) error {
			return r.fill(ctx, out, which, scope, opts.From)
		})
	}
}

func (r *Reader) fill(ctx context.Context, out table.Writer, which Download, scope report.Scope, from int32) error {
	switch which {
	case CutoffsCSV:
		return r.reports.ListRoundTable(ctx, report.CutoffsTable, scope, out)
	case WaitingCSV:
		return r.reports.ListRoundTable(ctx, report.WaitingTable, scope, out)
	case ScoresCSV:
		return r.reports.ListScores(ctx, scope.Call, nil, out)
	case LogCSV:
		return r.reports.ListLog(ctx, scope.Call, out)
	case MovesCSV:
		moves, err := r.reports.Diff(ctx, scope.Call, from, scope.Round)
		if err != nil {
			return err
		}
		return report.MovesTable(moves)(out)
	default:
		return ErrUnknownDownload
	}
}
