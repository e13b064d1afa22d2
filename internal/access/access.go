// Package access knows who someone is, and what they may do.
package access

import (
	"fmt"
	"net/mail"
	"slices"
	"strings"
	"unicode"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// Service keeps the staff, codes, links and sessions of a migrated database. Any number of requests may share one.
type Service struct{ pool *pgxpool.Pool }

// New returns a Service.
func New(pool *pgxpool.Pool) *Service { return &Service{pool: pool} }

// Address is an e-mail address in lower case, and so a person.
type Address string

// ParseAddress takes a bare address, in any case.
func ParseAddress(text string) (Address, error) {
	const maxBytes = 254
	text = strings.TrimSpace(text)
	parsed, err := mail.ParseAddress(text)
	if err != nil || parsed.Address != text || len(text) > maxBytes || text != usertext.OneLine(text) {
		return "", AddressError{text}
	}
	return Address(strings.Map(func(r rune) rune {
		if lower := unicode.ToLower(r); (lower > unicode.MaxASCII) == (r > unicode.MaxASCII) {
			return lower
		}
		return r // the Kelvin sign must not become someone else's k
	}, text)), nil
}

// AddressError is text that is no e-mail address.
type AddressError struct{ Text string }

func (e AddressError) Error() string {
	return fmt.Sprintf("%s is no e-mail address; write one, as in name@example.org", usertext.Quote(e.Text))
}

// Kind is refusal.Invalid.
func (AddressError) Kind() refusal.Kind { return refusal.Invalid }

// Role is what a member of staff may do with the calls that they see.
type Role string

// The roles.
const (
	Office Role = "office"
	Viewer Role = "viewer"
)

// Rights is what someone may do in the console. The zero value allows nothing.
type Rights struct {
	Role      Role
	EveryCall bool
	Calls     []string // that they see otherwise
}

// IsStaff reports whether they may open the console at all.
func (r Rights) IsStaff() bool { return r.Role == Office || r.Role == Viewer }

// MayRead reports whether they see a call.
func (r Rights) MayRead(name string) bool {
	return r.IsStaff() && (r.EveryCall || slices.Contains(r.Calls, name))
}

// MayChange reports whether they may change a call.
func (r Rights) MayChange(name string) bool { return r.Role == Office && r.MayRead(name) }

// MayManage reports whether they may create calls, delete them and manage the staff.
func (r Rights) MayManage() bool { return r.Role == Office && r.EveryCall }

// Person is someone who has signed in.
type Person struct {
	Name    string  // their Address; or the user's name, for whoever started a server on their own computer
	Address Address // empty for that user
	Rights
}
