package admissions

import (
	"context"

	"erasmus/internal/store"
)

// Deleted counts what went with a call.
type Deleted struct{ Students, Rounds int32 }

// DeleteCall removes a call with its rounds and its log.
func (s *Service) DeleteCall(ctx context.Context, req Request, name string) (Deleted, error) {
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) (Deleted, error) {
		return Deleted{Students: c.Students, Rounds: c.LastRound()}, tx.DeleteCall(ctx, c)
	})
}
