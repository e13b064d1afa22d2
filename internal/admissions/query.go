package admissions

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"erasmus/internal/table"

	"github.com/jackc/pgx/v5/pgconn"
)

// A cursor holds exactly one query and nothing that writes, and lets rows come
// in batches. These two statements wrap the user's SQL, so sqlc cannot have them.
const (
	declareCursor = "DECLARE answer NO SCROLL CURSOR FOR "
	fetchBatch    = "FETCH 2000 FROM answer"
)

// Query runs an analyst's query in a read-only transaction, with the report schema on the search path.
func (s *Service) Query(ctx context.Context, query string, out table.Writer) error {
	_, err := read(ctx, s, func(tx *session) (int, error) {
		if err := tx.queries.SessionPrepareForAnalyst(ctx); err != nil {
			return 0, err
		}
		// Unlike Exec, ExecParams refuses a second statement.
		if _, err := tx.tx.Conn().PgConn().ExecParams(ctx, declareCursor+query, nil, nil, nil, nil).Close(); err != nil {
			return 0, err
		}
		for first := true; ; first = false {
			if count, err := tx.streamRows(ctx, out, first, fetchBatch); err != nil || count == 0 {
				return 0, err
			}
		}
	})
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && ctx.Err() == nil {
		return errors.New(describeRefusal(refusal, query))
	}
	return err
}

// describeRefusal gives PostgreSQL's message and points at the place, as psql does.
func describeRefusal(refusal *pgconn.PgError, query string) string {
	lines := []string{refusal.Message}
	if position := int(refusal.Position) - len(declareCursor); position > 0 {
		runes := []rune(strings.ReplaceAll(query, "\t", " "))
		cut := min(position-1, len(runes))
		before := strings.Split(string(runes[:cut]), "\n")
		start := before[len(before)-1]
		rest, _, _ := strings.Cut(string(runes[cut:]), "\n")
		column := utf8.RuneCountInString(start) + 1
		lines[0] += fmt.Sprintf(" (line %d, column %d)", len(before), column)
		lines = append(lines, "  "+start+strings.TrimRight(rest, "\r"), fmt.Sprintf("  %*s", column, "^"))
	}
	for _, more := range []string{refusal.Detail, refusal.Hint} {
		if more != "" {
			lines = append(lines, more)
		}
	}
	const syntaxError = "42601"
	if refusal.Code == syntaxError {
		lines = append(lines, "erasmus sql runs one query that only reads: SELECT, WITH, TABLE or VALUES")
	}
	return strings.Join(lines, "\n")
}
