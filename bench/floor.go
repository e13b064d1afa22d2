//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"erasmus/internal/atomicfile"
)

func (b *bench) onServer(work func(*pgconn.PgConn) error) {
	if b.err != nil {
		return
	}
	conn, err := pgconn.Connect(b.ctx, b.server.SuperuserURL())
	if err == nil {
		err = errors.Join(work(conn), conn.Close(b.ctx))
	}
	b.err = err
}

func (b *bench) execute(sql string) {
	b.onServer(func(conn *pgconn.PgConn) error { return conn.Exec(b.ctx, sql).Close() })
}

// ask gives the first column of a query.
func (b *bench) ask(query string) (column []string) {
	b.onServer(func(conn *pgconn.PgConn) error {
		result := conn.ExecParams(b.ctx, query, nil, nil, nil, nil).Read()
		for _, row := range result.Rows {
			column = append(column, string(row[0]))
		}
		return result.Err
	})
	return column
}

// dropAll also takes a checkpoint, so that no trial pays for the one before.
func (b *bench) dropAll() {
	b.execute("DROP SCHEMA IF EXISTS erasmus, report, floor CASCADE; CHECKPOINT")
}

func (b *bench) emptyDatabase() {
	b.dropAll()
	b.erasmus("db", "migrate")
}

// copyRoundTrip times just moving a call through PostgreSQL: applications in, out again by score,
// placements in, and out again in import order. It has no index, constraint, parsing or allocation.
func (b *bench) copyRoundTrip(file string) (s sample) {
	b.rewrite(file, "applications", func(words []string) string {
		return words[0] + "\t{" + strings.Join(words[2:], ",") + "}"
	})
	b.rewrite(file, "placements", func(words []string) string { return words[2] })
	b.dropAll()
	b.execute(`CREATE SCHEMA floor CREATE TABLE applications (student int, score bigint, choices int[])
		CREATE TABLE placements (student int, university int)`)
	b.onServer(func(conn *pgconn.PgConn) error {
		inAndOut := func(table, query string) error {
			rows, err := os.Open(b.path(table))
			if err != nil {
				return err
			}
			_, inErr := conn.CopyFrom(b.ctx, rows, "COPY floor."+table+" FROM STDIN")
			_, outErr := conn.CopyTo(b.ctx, io.Discard, "COPY ("+query+") TO STDOUT")
			return errors.Join(inErr, outErr, rows.Close())
		}
		start := time.Now()
		defer func() { s.elapsed = time.Since(start) }()
		return errors.Join(
			inAndOut("applications", "SELECT * FROM floor.applications ORDER BY score DESC"),
			inAndOut("placements", "SELECT university FROM floor.placements ORDER BY student"))
	})
	return s
}

// rewrite turns the students of an erasmus.in into numbered rows for COPY.
func (b *bench) rewrite(file, table string, row func(words []string) string) {
	if b.err != nil {
		return
	}
	b.err = atomicfile.Write(b.ctx, b.path(table), 0o600, func(w io.Writer) error {
		call, err := os.Open(file)
		if err != nil {
			return err
		}
		lines := bufio.NewScanner(call)
		lines.Buffer(nil, 1<<20)
		for student := -1; lines.Scan() && err == nil; student++ {
			if student > 0 {
				_, err = fmt.Fprintf(w, "%d\t%s\n", student, row(strings.Fields(lines.Text())))
			}
		}
		return errors.Join(err, lines.Err(), call.Close())
	})
}
