package pipeline

import (
	"context"
	"hash/maphash"
	"strconv"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
)

// ownsSession reports whether a connection has a server process to itself, and so can keep prepared statements.
// A pooler such as PgBouncer greets its clients with a process id that it has made up.
func ownsSession(ctx context.Context, conn *pgx.Conn) (bool, error) {
	const key = "owns its session"
	if owns, known := conn.PgConn().CustomData()[key].(bool); known {
		return owns, nil
	}
	process, err := db.New(conn).SessionProcess(ctx)
	if err != nil {
		return false, err
	}
	owns := uint32(process) == conn.PgConn().PID()
	conn.PgConn().CustomData()[key] = owns
	return owns, nil
}

var nameSeed = maphash.MakeSeed()

// prepare returns the name of a statement, and needs a round trip only the first time. The name is not the SQL itself,
// or other transactions would get its one plan too.
func prepare(ctx context.Context, conn *pgx.Conn, sql string) (name string, err error) {
	name = "erasmus_" + strconv.FormatUint(maphash.String(nameSeed, sql), 36)
	_, err = conn.Prepare(ctx, name, sql)
	return name, err
}
