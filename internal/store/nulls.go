package store

import (
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/internal/call"
)

func nullText(text string) pgtype.Text { return pgtype.Text{String: text, Valid: text != ""} }

func nullScore(score call.Score) pgtype.Int8 {
	return pgtype.Int8{Int64: int64(score), Valid: score != call.NoScore}
}

func scoreOf(stored pgtype.Int8) call.Score {
	if !stored.Valid {
		return call.NoScore
	}
	return call.Score(stored.Int64)
}

// notNull keeps pgx from storing an empty slice as NULL.
func notNull[T any](elements []T) []T {
	if elements == nil {
		return []T{}
	}
	return elements
}
