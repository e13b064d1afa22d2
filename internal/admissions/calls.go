package admissions

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"erasmus/internal/domain"
)

// DefaultCall is the call that the actor imported last, or else the only one.
func (s *Service) DefaultCall(ctx context.Context) (string, error) {
	return read(ctx, s, func(tx *session) (string, error) {
		names, err := tx.queries.ReportLastImport(ctx, s.actor)
		if err == nil && len(names) == 0 {
			names, err = tx.queries.ReportCallNames(ctx)
		}
		switch {
		case err != nil:
			return "", err
		case len(names) == 0:
			return "", errors.New("the database has no calls yet; start with `erasmus import FILE`")
		case len(names) > 1:
			return "", fmt.Errorf("choose a call with --call NAME or ERASMUS_CALL: %s", strings.Join(names, ", "))
		}
		return names[0], nil
	})
}

// Outline gives a call's universities and kept columns as they stand, or none if there is no such call.
func (s *Service) Outline(ctx context.Context, name string) (universities domain.Universities, keptColumns []string, err error) {
	universities, err = read(ctx, s, func(tx *session) (domain.Universities, error) {
		c, err := tx.getCall(ctx, name)
		if errors.Is(err, ErrNoSuchCall) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		keptColumns = c.KeptColumns
		return c.loadUniversities(ctx, c.nextRound)
	})
	return universities, keptColumns, err
}

// InputPaths lists the files that any call was made from.
func (s *Service) InputPaths(ctx context.Context) ([]string, error) {
	return read(ctx, s, func(tx *session) ([]string, error) { return tx.queries.CallListInputPaths(ctx) })
}

// Deleted counts what went with a call.
type Deleted struct{ Students, Rounds int32 }

// DeleteCall removes a call with its rounds and its log.
func (s *Service) DeleteCall(ctx context.Context, name string) (Deleted, error) {
	return changeCall(ctx, s, name, func(c *call) (Deleted, error) {
		return Deleted{Students: c.students, Rounds: c.nextRound - 1}, c.queries.CallDelete(ctx, c.ID)
	})
}
