package postgres

import (
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// The SQLSTATEs that get a message of their own.
const (
	insufficientPrivilege = "42501"
	undefinedTable        = "42P01"
	diskFull              = "53100"
	serverStopping        = "57P" // a class
)

// errorCode is the SQLSTATE of a server's error, or "".
func errorCode(err error) string {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return refusal.Code
	}
	return ""
}

// WithAdvice adds what to do about a failure of the server or of the connection to it.
func WithAdvice(err error) error {
	_, network := errors.AsType[*net.OpError](err)
	switch code := errorCode(err); {
	case code == insufficientPrivilege:
		return fmt.Errorf("%w\nuse the role that owns the data, which must be allowed to create schemas; an analyst's role needs "+
			"the grants in docs/reports.md, and can run only sql, report, calls, rounds and log", err)
	case code == diskFull:
		return fmt.Errorf("%w\nmake room on the database's disk, and repeat the command", err)
	case network, strings.HasPrefix(code, serverStopping), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, pgconn.ErrConnClosed):
		return fmt.Errorf("%w\nthe database went away; repeat the command once it is back", err)
	}
	return err
}
