package access

import (
	"context"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/postgres/pipeline"
	"erasmus/internal/refusal"
)

// ErrUnknownRole refuses a Role that is none of the constants.
var ErrUnknownRole = refusal.New(refusal.Invalid, "the role is office or viewer")

// Person looks up someone's rights as they are now.
func (s *Service) Person(ctx context.Context, address Address) (Person, error) {
	if address == "" {
		return Person{}, AddressError{}
	}
	found, err := s.list(ctx, address)
	if len(found) == 0 {
		return Person{Name: string(address), Address: address}, err
	}
	return found[0], err
}

// Staff lists the staff by address.
func (s *Service) Staff(ctx context.Context) ([]Person, error) { return s.list(ctx, "") }

func (s *Service) list(ctx context.Context, only Address) ([]Person, error) {
	var rows []db.StaffListRow
	err := pipeline.One(ctx, s.pool, func(queries *db.Queries) (err error) {
		rows, err = queries.StaffList(ctx, string(only))
		return err
	})
	staff := make([]Person, len(rows))
	for i, row := range rows {
		staff[i] = personOf(row)
	}
	return staff, err
}

func personOf(row db.StaffListRow) Person {
	return Person{
		Name: row.Email, Address: Address(row.Email),
		Rights: Rights{Role: Role(row.Role), EveryCall: row.EveryCall, Calls: row.Calls},
	}
}

// SetStaff gives someone these rights, in place of any that they had.
func (s *Service) SetStaff(ctx context.Context, address Address, rights Rights) error {
	if !rights.IsStaff() {
		return ErrUnknownRole
	}
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		queries, email := db.New(tx), string(address)
		member := db.StaffSetParams{Email: email, Role: string(rights.Role), EveryCall: rights.EveryCall}
		if err := queries.StaffSet(ctx, member); err != nil {
			return err
		}
		if err := queries.GrantClear(ctx, email); err != nil || rights.EveryCall {
			return err
		}
		for _, name := range slices.Compact(slices.Sorted(slices.Values(rights.Calls))) {
			if err := call.CheckName(name); err != nil {
				return err
			}
			if added, err := queries.GrantAdd(ctx, email, name); err != nil {
				return err
			} else if added == 0 {
				return call.UnknownCallError{Name: name}
			}
		}
		return nil
	})
}

// RemoveStaff takes away someone's rights, from their next request on.
func (s *Service) RemoveStaff(ctx context.Context, address Address) error {
	removed, err := db.New(s.pool).StaffRemove(ctx, string(address))
	if err == nil && removed == 0 {
		return NotStaffError{address}
	}
	return err
}

// NotStaffError is an address that no member of staff has.
type NotStaffError struct{ Address Address }

func (e NotStaffError) Error() string { return fmt.Sprintf("%s is not on the staff", e.Address) }

// Kind is refusal.NotFound.
func (NotStaffError) Kind() refusal.Kind { return refusal.NotFound }
