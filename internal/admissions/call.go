package admissions

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/usertext"
)

// Latest asks for a call's last round.
const Latest = 0

// ErrNoSuchCall reports a name that no call has.
var ErrNoSuchCall = errors.New("there is no call")

// call is a stored call, inside a transaction.
type call struct {
	*session
	db.Call
	students  int32
	nextRound int32
}

// changeCall runs work while no other command can change the call.
func changeCall[T any](ctx context.Context, s *Service, name string, work func(*call) (T, error)) (T, error) {
	return write(ctx, s, func(tx *session) (result T, err error) {
		if err := tx.lock(ctx, name); err != nil {
			return result, err
		}
		c, err := tx.getCall(ctx, name)
		if err != nil {
			return result, err
		}
		return work(c)
	})
}

// readRound runs work on a stored round.
func readRound[T any](ctx context.Context, s *Service, name string, number int32, work func(*call, db.Round) (T, error)) (T, error) {
	return read(ctx, s, func(tx *session) (result T, err error) {
		c, err := tx.getCall(ctx, name)
		if err != nil {
			return result, err
		}
		round, err := c.getRound(ctx, number)
		if err != nil {
			return result, err
		}
		if number == Latest {
			if actions, err := c.pendingActions(ctx); err != nil {
				return result, err
			} else if len(actions) > 0 {
				s.events.Pending(round.Round)
			}
		}
		return work(c, round)
	})
}

func (s *session) lock(ctx context.Context, name string) error {
	locked, err := s.queries.CallTryLock(ctx, name)
	if err != nil || locked {
		return err
	}
	s.events.Waiting(name)
	return s.queries.CallLock(ctx, name)
}

func (s *session) getCall(ctx context.Context, name string) (*call, error) {
	row, err := s.queries.CallGet(ctx, name)
	if err != nil {
		return nil, callError(name, err)
	}
	return &call{session: s, Call: row.Call, students: row.Students, nextRound: row.NextRound}, nil
}

func callError(name string, err error) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return fmt.Errorf("%w named %s; `erasmus calls` lists them", ErrNoSuchCall, usertext.Quote(name))
	}
	return err
}

func (c *call) getRound(ctx context.Context, number int32) (db.Round, error) {
	number, err := chooseRound(c.Name, number, c.nextRound-1)
	if err != nil {
		return db.Round{}, err
	}
	return c.queries.RoundGet(ctx, c.ID, number)
}

func chooseRound(call string, wanted, stored int32) (int32, error) {
	switch {
	case stored == 0:
		return 0, fmt.Errorf("call %s has no round yet; run `erasmus allocate` first", call)
	case wanted == Latest:
		return stored, nil
	case wanted < 1 || wanted > stored:
		return 0, fmt.Errorf("call %s has no round %d; its last is round %d", call, wanted, stored)
	}
	return wanted, nil
}

func tiesOf(rule, seed string) domain.Ties {
	return domain.Ties{Rule: domain.TieRule(rule), Seed: seed}
}

func nullText(text string) pgtype.Text { return pgtype.Text{String: text, Valid: text != ""} }

func nullScore(score domain.Score) pgtype.Int8 {
	return pgtype.Int8{Int64: int64(score), Valid: score != domain.NoScore}
}

func scoreOf(stored pgtype.Int8) domain.Score {
	if !stored.Valid {
		return domain.NoScore
	}
	return domain.Score(stored.Int64)
}

// notNull keeps pgx from storing an empty slice as NULL.
func notNull[T any](elements []T) []T {
	if elements == nil {
		return []T{}
	}
	return elements
}
