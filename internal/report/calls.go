package report

import (
	"context"
	"errors"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// ErrNoCalls refuses a question about the default call of a database that has none.
var ErrNoCalls = refusal.New(refusal.NotFound, "the database has no calls yet")

// SeveralCallsError refuses to choose a default among several calls.
type SeveralCallsError struct{ Names []string }

func (e SeveralCallsError) Error() string { return "choose a call: " + strings.Join(e.Names, ", ") }

// Kind is refusal.Invalid.
func (SeveralCallsError) Kind() refusal.Kind { return refusal.Invalid }

// DefaultCall is the call that the actor imported last, or else the only one.
func (s *Service) DefaultCall(ctx context.Context, actor string) (string, error) {
	return store.Read(ctx, s.pool, nil, func(tx *store.Tx) (string, error) {
		names, err := tx.Queries().ReportLastImport(ctx, actor)
		if err == nil && len(names) == 0 {
			names, err = tx.CallNames(ctx)
		}
		switch {
		case err != nil:
			return "", err
		case len(names) == 0:
			return "", ErrNoCalls
		case len(names) > 1:
			return "", SeveralCallsError{Names: names}
		}
		return names[0], nil
	})
}

// Outline gives what an amendment may take from a call. It is zero if there is no such call.
func (s *Service) Outline(ctx context.Context, name string) (call.Outline, error) {
	outline, err := readCall(ctx, s.pool, nil, name, func(tx *store.Tx, c store.Call) (call.Outline, error) {
		universities, err := tx.Universities(ctx, c, c.NextRound)
		return call.Outline{
			Universities: universities, KeptColumns: c.Headers.Kept, UniversityColumns: c.Headers.UniversityKept,
			Scoring: c.Scoring, Roles: c.Headers.Roles, HasInvitations: c.HasInvitations,
		}, err
	})
	if _, unknown := errors.AsType[call.UnknownCallError](err); unknown {
		return call.Outline{}, nil
	}
	return outline, err
}

// HasStudents reports whether a call has a student for each of the ids.
func (s *Service) HasStudents(ctx context.Context, name string, ids []string) (bool, error) {
	return readCall(ctx, s.pool, nil, name, func(tx *store.Tx, c store.Call) (bool, error) {
		numbers, err := tx.FindStudents(ctx, c, ids)
		return !slices.ContainsFunc(ids, func(id string) bool { return numbers[id] == call.None }), err
	})
}

// HighestScore is that of a call's applications as they stand, or 0 if it has none.
func (s *Service) HighestScore(ctx context.Context, name string) (call.Score, error) {
	return readCall(ctx, s.pool, nil, name, func(tx *store.Tx, c store.Call) (call.Score, error) {
		highest, err := tx.Queries().ApplicationHighestScore(ctx, c.ID)
		return call.Score(highest), err
	})
}

// OutdatedRound is the number of the call's last round if the call has changed since, and else 0.
func (s *Service) OutdatedRound(ctx context.Context, name string) (int32, error) {
	return readCall(ctx, s.pool, nil, name, func(tx *store.Tx, c store.Call) (int32, error) {
		pending, err := tx.PendingChanges(ctx, c)
		if err != nil || len(pending) == 0 {
			return 0, err
		}
		return c.LastRound(), nil
	})
}

// InputPaths lists the files that any call was made from.
func (s *Service) InputPaths(ctx context.Context) ([]string, error) {
	return store.Read(ctx, s.pool, nil, func(tx *store.Tx) ([]string, error) {
		return tx.Queries().CallListInputPaths(ctx)
	})
}
