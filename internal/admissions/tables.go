package admissions

import (
	"context"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/table"
)

// ListCalls gives report.calls.
func (s *Service) ListCalls(ctx context.Context, out table.Writer) error {
	return s.list(ctx, out, db.ReportListCalls)
}

// ListViews gives the columns of the report views, with their meanings.
func (s *Service) ListViews(ctx context.Context, out table.Writer) error {
	return s.list(ctx, out, db.ReportListViews)
}

// ListRounds gives a call's rows of report.rounds.
func (s *Service) ListRounds(ctx context.Context, name string, out table.Writer) error {
	return s.listOfCall(ctx, name, out, db.ReportListRounds)
}

// ListLog gives a call's rows of report.log.
func (s *Service) ListLog(ctx context.Context, name string, out table.Writer) error {
	return s.listOfCall(ctx, name, out, db.ReportListLog)
}

func (s *Service) list(ctx context.Context, out table.Writer, query string) error {
	_, err := read(ctx, s, func(tx *session) (int, error) { return tx.streamRows(ctx, out, true, query) })
	return err
}

func (s *Service) listOfCall(ctx context.Context, name string, out table.Writer, query string) error {
	_, err := read(ctx, s, func(tx *session) (int, error) {
		if _, err := tx.queries.ReportRoundCount(ctx, name); err != nil {
			return 0, callError(name, err)
		}
		return tx.streamRows(ctx, out, true, query, name)
	})
	return err
}

// Report is a table about one round.
type Report string

// The reports.
const (
	CutoffsReport    Report = "cutoffs"
	WaitingReport    Report = "waiting"
	PlacementsReport Report = "placements"
)

var reportQueries = map[Report]string{
	CutoffsReport:    db.ReportListCutoffs,
	WaitingReport:    db.ReportListWaiting,
	PlacementsReport: db.ReportListPlacements,
}

// Scope is what a report is about.
type Scope struct {
	Call       string
	Round      int32
	University string // a code or a name; empty for all
}

// ListReport gives one of the reports. Like all in this file, it needs only an analyst's rights.
func (s *Service) ListReport(ctx context.Context, report Report, scope Scope, out table.Writer) error {
	_, err := read(ctx, s, func(tx *session) (int, error) {
		scope, err := tx.resolve(ctx, scope)
		if err != nil {
			return 0, err
		}
		return tx.streamRows(ctx, out, true, reportQueries[report], scope.Call, scope.Round, scope.University)
	})
	return err
}

// resolve gives the scope a round's number and a university's exact code.
func (s *session) resolve(ctx context.Context, scope Scope) (Scope, error) {
	rounds, err := s.queries.ReportRoundCount(ctx, scope.Call)
	if err != nil {
		return scope, callError(scope.Call, err)
	}
	if scope.Round, err = chooseRound(scope.Call, scope.Round, rounds); err != nil || scope.University == "" {
		return scope, err
	}
	rows, err := s.queries.OverviewUniversities(ctx, scope.Call, scope.Round)
	if err != nil {
		return scope, err
	}
	universities := make(domain.Universities, len(rows))
	for i, row := range rows {
		universities[i] = domain.University(row)
	}
	number, err := domain.NewDirectory(universities).Find(scope.University)
	scope.University = universities.At(number).Code
	return scope, err
}

// streamRows passes on a query's rows as PostgreSQL prints them, and returns how many there were.
func (s *session) streamRows(ctx context.Context, out table.Writer, withHeader bool, query string, args ...any) (count int, err error) {
	// This mode asks for text, and caches nothing about a FETCH, whose columns change with its cursor.
	rows, err := s.tx.Query(ctx, query, append([]any{pgx.QueryExecModeExec}, args...)...)
	if err != nil {
		return 0, err
	}
	defer rows.Close()
	more := rows.Next() // before the header, so that a failing query prints nothing
	if err := rows.Err(); err != nil {
		return 0, err
	}

	fields := rows.FieldDescriptions()
	columns, values := make([]string, len(fields)), make([]table.Value, len(fields))
	for i, field := range fields {
		columns[i] = field.Name
	}
	if withHeader {
		if err := out.Header(columns); err != nil {
			return 0, err
		}
	}
	for ; more; more = rows.Next() {
		for i, raw := range rows.RawValues() {
			values[i] = valueOf(fields[i].DataTypeOID, raw)
		}
		if err := out.Row(values); err != nil {
			return count, err
		}
		count++
	}
	return count, rows.Err()
}

func valueOf(oid uint32, raw []byte) table.Value {
	text := string(raw)
	switch {
	case raw == nil:
		return table.Value{}
	case text == "NaN" || text == "Infinity" || text == "-Infinity": // JSON has no such numbers
		return table.TextValue(text)
	}
	switch oid {
	case pgtype.Int2OID, pgtype.Int4OID, pgtype.Int8OID, pgtype.OIDOID, pgtype.Float4OID, pgtype.Float8OID, pgtype.NumericOID:
		return table.Value{Kind: table.Number, Text: text}
	case pgtype.BoolOID:
		return table.Value{Kind: table.JSON, Text: strconv.FormatBool(text == "t")}
	case pgtype.JSONOID, pgtype.JSONBOID:
		return table.Value{Kind: table.JSON, Text: text}
	case pgtype.TimestamptzOID:
		var moment pgtype.Timestamptz
		if moment.Scan(text) == nil && moment.InfinityModifier == pgtype.Finite {
			return table.Value{Kind: table.Time, Text: moment.Time.UTC().Format(time.RFC3339Nano)}
		}
	}
	return table.Value{Kind: table.Text, Text: text}
}
