package postgres

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io/fs"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"erasmus/db"
	"erasmus/migrations"
)

// SchemaVersion is the number of this program's last migration.
func SchemaVersion() int64 {
	names, _ := fs.Glob(migrations.Files, "*.sql") // fails only on a malformed pattern
	return int64(len(names))
}

func migrate(ctx context.Context, pool *pgxpool.Pool) error {
	var version int64
	// The level is stated, since a standby refuses a default of serializable.
	err := pgx.BeginTxFunc(ctx, pool, readCommitted, func(tx pgx.Tx) (err error) {
		version, err = storedVersion(ctx, db.New(tx))
		return err
	})
	if err == nil && version < SchemaVersion() {
		err = ChangeSchema(ctx, pool, func(tx pgx.Tx, migrateUp func() error) (err error) {
			if err := migrateUp(); err != nil {
				return err
			}
			version, err = db.New(tx).SchemaVersion(ctx) // a newer program may have had the lock first
			return err
		})
	}
	if err != nil {
		return fmt.Errorf("preparing the database: %w", err)
	}
	return CheckNotNewer("the database", version)
}

var readCommitted = pgx.TxOptions{IsoLevel: pgx.ReadCommitted}

// storedVersion is the number of the database's last migration, or 0 if it has none and is fit to get them.
func storedVersion(ctx context.Context, queries *db.Queries) (int64, error) {
	found, err := queries.SchemaDescribeDatabase(ctx)
	switch {
	case err != nil:
		return 0, err
	case found.Migrated: // whatever its encoding, since earlier releases took any
		// Asking a view instead of goose needs no lock, and works for an analyst's role.
		return queries.SchemaVersion(ctx)
	case found.Encoding != "UTF8":
		return 0, fmt.Errorf("its encoding is %s, and students' names need UTF8: "+
			"use one made with CREATE DATABASE erasmus ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0", found.Encoding)
	case found.ReportOwner != "":
		return 0, fmt.Errorf("it already has a schema report, owned by %s, and erasmus needs that name "+
			"for its views: use another database, or have that schema renamed", found.ReportOwner)
	}
	return 0, nil
}

// CheckNotNewer refuses data that a later release has migrated.
func CheckNotNewer(what string, version int64) error {
	if version > SchemaVersion() {
		return fmt.Errorf("%s has schema version %d, newer than this program's %d: upgrade erasmus",
			what, version, SchemaVersion())
	}
	return nil
}

// ChangeSchema runs work in a transaction, while nobody else can migrate. migrateUp applies the pending migrations
// inside that transaction. So a crash leaves no half of a schema, and the lock, unlike goose's, survives PgBouncer.
func ChangeSchema(
	ctx context.Context, pool *pgxpool.Pool, work func(tx pgx.Tx, migrateUp func() error) error,
) (err error) {
	opened, err := stdlib.GetConnector(*pool.Config().ConnConfig).Connect(ctx)
	if err != nil {
		return err
	}
	conn := opened.(*stdlib.Conn)
	database := sql.OpenDB(&onlyConnection{conn: conn})
	database.SetMaxOpenConns(1)
	defer func() { err = errors.Join(err, database.Close(), conn.Close()) }()

	provider, err := goose.NewProvider(goose.DialectPostgres, database, migrations.Files,
		goose.WithTableName("erasmus.goose_db_version"),
		goose.WithIsolateDDL(true)) // so that goose begins no transactions of its own
	if err != nil {
		return err
	}
	tx, err := conn.Conn().BeginTx(ctx, readCommitted)
	if err != nil {
		return err
	}
	queries := db.New(tx)
	if err := queries.SchemaLock(ctx); err != nil {
		return err // closing the connection rolls back
	}
	err = work(tx, func() error {
		if err := queries.SchemaCreate(ctx); err != nil {
			return err
		}
		_, err := provider.Up(ctx)
		return err
	})
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	return tx.Commit(context.WithoutCancel(ctx)) // interrupting it would leave its outcome unknown
}

// onlyConnection lends database/sql one connection, and never a replacement
// that would be outside the transaction.
type onlyConnection struct {
	conn *stdlib.Conn
	lent bool
}

func (o *onlyConnection) Driver() driver.Driver { return stdlib.GetDefaultDriver() }

func (o *onlyConnection) Connect(context.Context) (driver.Conn, error) {
	if o.lent {
		return nil, errors.New("the connection was lost")
	}
	o.lent = true
	return lentConn{o.conn}, nil
}

type lentConn struct{ *stdlib.Conn }

// ResetSession overrides the driver's, which discards a connection that is in a transaction.
func (lentConn) ResetSession(context.Context) error { return nil }

// Close leaves the connection to its lender.
func (lentConn) Close() error { return nil }
