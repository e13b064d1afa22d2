package report

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/call"
)

// Scope is what a table or an overview is about.
type Scope struct {
	Call       string
	Round      int32  // or call.Latest
	University string // a code or a name; empty for all
}

// resolve gives the scope a round's number and a university's exact code. It needs only an analyst's rights.
func resolve(ctx context.Context, queries *db.Queries, scope Scope) (Scope, error) {
	last, err := lastRound(ctx, queries, scope.Call)
	if err != nil {
		return Scope{}, err
	}
	scope.Round, err = call.ChooseRound(scope.Call, scope.Round, last)
	if err != nil || scope.University == "" {
		return scope, err
	}
	rows, err := queries.OverviewUniversities(ctx, scope.Call, scope.Round)
	if err != nil {
		return Scope{}, err
	}
	universities := make(call.Universities, len(rows))
	for i, row := range rows {
		universities[i] = call.University{Code: row.Code, Name: row.Name, Seats: row.Seats}
	}
	number, err := call.NewDirectory(universities).Find(scope.University)
	scope.University = universities.At(number).Code
	return scope, err
}

func lastRound(ctx context.Context, queries *db.Queries, name string) (int32, error) {
	if err := call.CheckName(name); err != nil {
		return 0, err
	}
	last, err := queries.ReportRoundCount(ctx, name)
	if errors.Is(err, pgx.ErrNoRows) {
		return 0, call.UnknownCallError{Name: name}
	}
	return last, err
}
