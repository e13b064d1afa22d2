package postgres

import (
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// The SQLSTATEs that we tell apart.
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

// Failure is a way for the server or the connection to fail that users can do something about.
type Failure uint8

// The failures.
const (
	PermissionDenied Failure = iota + 1
	DiskFull
	ServerGone
)

// FailureOf is the Failure that err reports, or 0.
func FailureOf(err error) Failure {
	_, network := errors.AsType[*net.OpError](err)
	switch code := errorCode(err); {
	case code == insufficientPrivilege:
		return PermissionDenied
	case code == diskFull:
		return DiskFull
	case network, strings.HasPrefix(code, serverStopping),
		errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, pgconn.ErrConnClosed):
		return ServerGone
	}
	return 0
}
