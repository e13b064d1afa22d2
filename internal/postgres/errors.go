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
	untranslatable        = "22P05"
	readOnly              = "25006"
	idleTooLong           = "25P03"
	transactionTooLong    = "25P04"
	insufficientPrivilege = "42501"
	diskFull              = "53100"
	lockNotAvailable      = "55P03"
	queryCanceled         = "57014"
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
	ReadOnly       // as a standby is
	TimedOut       // or cancelled by an administrator, which has the same SQLSTATE
	NarrowEncoding // the database's encoding lacks a character
)

// FailureOf is the Failure that err reports, or 0.
func FailureOf(err error) Failure {
	_, network := errors.AsType[*net.OpError](err)
	switch code := errorCode(err); {
	case code == insufficientPrivilege:
		return PermissionDenied
	case code == diskFull:
		return DiskFull
	case code == readOnly:
		return ReadOnly
	case code == queryCanceled, code == lockNotAvailable, code == idleTooLong, code == transactionTooLong:
		return TimedOut
	case code == untranslatable:
		return NarrowEncoding
	case network, strings.HasPrefix(code, serverStopping),
		errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, pgconn.ErrConnClosed):
		return ServerGone
	}
	return 0
}
