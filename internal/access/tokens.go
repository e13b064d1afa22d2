package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/postgres/pipeline"
	"erasmus/internal/refusal"
)

// Token is the secret of a link or a session. Only its hash is stored.
type Token string

func newToken() Token { return Token(rand.Text()) }

func (t Token) hash() []byte {
	sum := sha256.Sum256([]byte(t))
	return sum[:]
}

// How long tokens last.
const (
	LinkLife    = 15 * time.Minute
	SessionLife = 12 * time.Hour
)

// The kinds of token.
const (
	link    = "link"
	session = "session"
)

// ErrUnknownToken is a link or a session that has ended, or that never was.
var ErrUnknownToken = refusal.New(refusal.NotFound, "this link has been used, or has expired")

// NewLink returns a token that signs someone in, once.
func (s *Service) NewLink(ctx context.Context, address Address) (Token, error) {
	return issue(ctx, db.New(s.pool), link, address, LinkLife)
}

// LinkOwner says whom a link would sign in, and leaves it unused.
func (s *Service) LinkOwner(ctx context.Context, token Token) (Address, error) {
	return owner(db.New(s.pool).TokenFind(ctx, token.hash(), link))
}

// UseLink exchanges a link for a session.
func (s *Service) UseLink(ctx context.Context, token Token) (started Token, _ error) {
	err := pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		address, err := owner(db.New(tx).TokenTake(ctx, token.hash(), link))
		if err == nil {
			started, err = issue(ctx, db.New(tx), session, address, SessionLife)
		}
		return err
	})
	return started, err
}

// StartSession signs in someone who has proved their address in another way.
func (s *Service) StartSession(ctx context.Context, address Address) (Token, error) {
	return issue(ctx, db.New(s.pool), session, address, SessionLife)
}

// SignedIn says whose session it is, with their rights as they are now.
func (s *Service) SignedIn(ctx context.Context, token Token) (person Person, _ error) {
	err := pipeline.One(ctx, s.pool, func(queries *db.Queries) error {
		row, err := queries.TokenFindPerson(ctx, token.hash())
		person = personOf(db.StaffListRow(row))
		_, err = owner(row.Email, err)
		return err
	})
	return person, err
}

// EndSession signs someone out, if they were signed in.
func (s *Service) EndSession(ctx context.Context, token Token) error {
	if _, err := db.New(s.pool).TokenTake(ctx, token.hash(), session); !errors.Is(err, pgx.ErrNoRows) {
		return err
	}
	return nil
}

func issue(ctx context.Context, queries *db.Queries, kind string, address Address, life time.Duration) (Token, error) {
	token := newToken()
	return token, queries.TokenAdd(ctx, db.TokenAddParams{
		Hash: token.hash(), Kind: kind, Email: string(address), Seconds: life.Seconds(),
	})
}

func owner(email string, err error) (Address, error) {
	if errors.Is(err, pgx.ErrNoRows) {
		return "", ErrUnknownToken
	}
	return Address(email), err
}
