package postgres

import (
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
	// Asking a view instead of goose needs no lock, and works for an analyst's role.
	var version int64
	err := pgx.BeginFunc(ctx, pool, func(tx pgx.Tx) (err error) {
		version, err = db.New(tx).SchemaVersion(ctx)
		return err
	})
	if errorCode(err) == undefinedTable || err == nil && version < SchemaVersion() {
		version, err = applyMigrations(ctx, pool.Config().ConnConfig)
	}
	if err != nil {
		return fmt.Errorf("preparing the database: %w", err)
	}
	return checkNotNewer("the database", version)
}

func checkNotNewer(what string, version int64) error {
	if version > SchemaVersion() {
		return fmt.Errorf("%s has schema version %d, newer than this program's %d: upgrade erasmus",
			what, version, SchemaVersion())
	}
	return nil
}

// applyMigrations runs goose inside a single transaction of ours. So a crash
// leaves no half of a schema, and the lock, unlike goose's, survives PgBouncer.
func applyMigrations(ctx context.Context, config *pgx.ConnConfig) (version int64, err error) {
	opened, err := stdlib.GetConnector(*config).Connect(ctx)
	if err != nil {
		return 0, err
	}
	conn := opened.(*stdlib.Conn)
	database := sql.OpenDB(&onlyConnection{conn: conn})
	database.SetMaxOpenConns(1)
	defer func() { err = errors.Join(err, database.Close(), conn.Close()) }()

	provider, err := goose.NewProvider(goose.DialectPostgres, database, migrations.Files,
		goose.WithTableName("erasmus.goose_db_version"),
		goose.WithIsolateDDL(true)) // so that goose begins no transactions of its own
	if err != nil {
		return 0, err
	}
	err = pgx.BeginTxFunc(ctx, conn.Conn(), pgx.TxOptions{IsoLevel: pgx.ReadCommitted}, func(tx pgx.Tx) error {
		queries := db.New(tx)
		if err := queries.SchemaLock(ctx); err != nil {
			return err
		}
		if err := queries.SchemaCreate(ctx); err != nil {
			return err
		}
		if _, err := provider.Up(ctx); err != nil {
			return err
		}
		version, err = queries.SchemaVersion(ctx)
		return err
	})
	return version, err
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
