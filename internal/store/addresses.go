package store

import (
	"context"
	"errors"
	"slices"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/capped"
)

// SetEmailColumn says which kept column has the students' addresses.
func (tx *Tx) SetEmailColumn(ctx context.Context, c Call, header string) error {
	return tx.queries.OnlineSetEmailColumn(ctx, header, c.ID)
}

// SetAddresses records by which address each of some students of an online call signs in.
func (tx *Tx) SetAddresses(ctx context.Context, c Call, addresses []call.StudentAddress) error {
	tx.staleStats = tx.staleStats || len(addresses) >= rowsWorthAnalyzing
	for batch := range slices.Chunk(addresses, 20_000) {
		row := db.AddressSetParams{CallID: c.ID}
		for _, a := range batch {
			row.Students, row.Emails = append(row.Students, a.Student), append(row.Emails, a.Email)
		}
		if err := tx.queries.AddressSet(ctx, row); err != nil {
			return err
		}
	}
	return nil
}

// UnusableAddresses lists the students who cannot sign in: those who share an address, then those who have none.
func (tx *Tx) UnusableAddresses(ctx context.Context, c Call) (list capped.List[call.StudentAddress], _ error) {
	rows, err := tx.queries.AddressListUnusable(ctx, c.ID, capped.Limit)
	for _, row := range rows {
		list.Add(call.StudentAddress{Student: row.Student, Email: row.Email})
		list.Omitted = int(row.Students) - len(rows)
	}
	return list, err
}

// CallsOf lists the names of the online calls that an address lets in to, the newest first.
func (tx *Tx) CallsOf(ctx context.Context, email string) ([]string, error) {
	return tx.queries.AddressListCalls(ctx, email)
}

// Enrolment finds a call, and the id of its student who has an address. Else it returns applicant.ErrNoCall.
func (tx *Tx) Enrolment(ctx context.Context, name, email string) (_ Call, id string, _ error) {
	if call.CheckName(name) != nil {
		return Call{}, "", applicant.ErrNoCall
	}
	c, err := tx.Call(ctx, name)
	if err == nil {
		id, err = tx.queries.AddressFindStudent(ctx, c.ID, email)
	}
	if _, unknown := errors.AsType[call.UnknownCallError](err); unknown || errors.Is(err, pgx.ErrNoRows) {
		return Call{}, "", applicant.ErrNoCall
	}
	return c, id, err
}
