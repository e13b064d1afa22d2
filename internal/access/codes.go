package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"math/big"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/refusal"
)

// The limits of a mailed code.
const (
	CodeLife  = 15 * time.Minute
	codeTries = 5

	// In an hour. The last two are looser, since anyone can name an address, and a campus may be one client.
	codesOfBoth    = 5
	codesOfAddress = 50
	codesOfClient  = 3000
)

// The refusals of a code. Each is the same whether or not the address is known.
var (
	ErrTooManyCodes = refusal.New(refusal.Conflict, "too many codes have been asked for")
	ErrWrongCode    = refusal.New(refusal.Invalid, "the code is wrong, or no longer works")
)

// CodeRequest is a browser's request for a code.
type CodeRequest struct {
	Address  Address
	Browser  Token // empty the first time
	Client   netip.Addr
	Language string
}

// AskForCode queues a code, if the address is that of staff or of a student of an online call. Only the browser that
// has the returned token can use the code, or use up its tries.
func (s *Service) AskForCode(ctx context.Context, r CodeRequest) (browser Token, _ error) {
	if browser = r.Browser; len(browser) != len(newToken()) {
		browser = newToken()
	}
	email, client := string(r.Address), r.Client.String()
	if network, err := r.Client.Prefix(64); err == nil { // one IPv6 client has that many addresses
		client = network.String()
	}
	return browser, pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		queries := db.New(tx)
		if err := queries.CodeLock(ctx, email); err != nil {
			return err
		}
		recent, err := queries.CodeCountRecent(ctx, email, client)
		if err != nil {
			return err
		} else if recent.OfBoth >= codesOfBoth || recent.OfAddress >= codesOfAddress ||
			recent.OfClient >= codesOfClient {
			return ErrTooManyCodes
		}
		return queries.CodeAdd(ctx, db.CodeAddParams{
			Email: email, Client: client, Language: r.Language, Browser: browser.hash(),
		})
	})
}

// NewCode makes the code for a request, given the stored hash of its browser's token. The sender does this at the last
// moment, so that only the code's hash is ever stored.
func NewCode(browserHash []byte) (code string, hash []byte) {
	number, _ := rand.Int(rand.Reader, big.NewInt(100_000_000)) // this reader never fails
	code = fmt.Sprintf("%08d", number)
	return code, hashCode(browserHash, code)
}

func hashCode(browserHash []byte, code string) []byte {
	sum := sha256.Sum256(append(slices.Clip(browserHash), code...))
	return sum[:]
}

// UseCode exchanges any of a browser's codes for a session, and ends them all.
func (s *Service) UseCode(ctx context.Context, address Address, browser Token, code string) (started Token, _ error) {
	typed := hashCode(browser.hash(), strings.Join(strings.Fields(code), ""))
	err := pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		queries, email := db.New(tx), string(address)
		hashes, err := queries.CodeTry(ctx, db.CodeTryParams{
			Email: email, Browser: browser.hash(), MostTries: codeTries, Life: CodeLife.Seconds(),
		})
		isTyped := func(hash []byte) bool { return subtle.ConstantTimeCompare(hash, typed) == 1 }
		if err != nil || !slices.ContainsFunc(hashes, isTyped) {
			return err // without one, the try is stored
		}
		err = queries.CodeUseUp(ctx, db.CodeUseUpParams{Email: email, Browser: browser.hash(), MostTries: codeTries})
		if err == nil {
			started, err = issue(ctx, queries, session, address, SessionLife)
		}
		return err
	})
	if err == nil && started == "" {
		return "", ErrWrongCode
	}
	return started, err
}

// SetLanguage remembers in which language a student is to get their mail.
func (s *Service) SetLanguage(ctx context.Context, address Address, code string) error {
	return db.New(s.pool).AddressSetLanguage(ctx, code, string(address))
}
