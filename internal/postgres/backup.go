package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
	"erasmus/internal/postgres/pgbin"
	"erasmus/internal/refusal"
)

// Backup writes everything that erasmus stores, in pg_dump's custom format.
func Backup(ctx context.Context, pool *pgxpool.Pool, installed pgbin.Search, archive io.Writer) error {
	major, err := serverMajor(ctx, pool)
	if err != nil {
		return err
	}
	dump, err := installed.Nearest(ctx, "pg_dump", major)
	if err != nil || dump.Major < major {
		return missingTool("pg_dump", major)
	}
	return runOn(ctx, pool, dump, archive, "--format=custom", "--schema=erasmus", "--schema=report")
}

// Restore loads a backup into a database that has no calls, and migrates it.
func Restore(ctx context.Context, pool *pgxpool.Pool, installed pgbin.Search, archivePath string) error {
	major, err := serverMajor(ctx, pool)
	if err != nil {
		return err
	}
	restore, err := installed.Nearest(ctx, "pg_restore", major)
	if err != nil {
		return missingTool("pg_restore", major)
	}
	if err := checkArchive(ctx, restore, archivePath); err != nil {
		return err
	}
	if err := dropEmptySchema(ctx, pool); err != nil {
		return err
	}
	err = runOn(ctx, pool, restore, io.Discard, "--single-transaction", "--no-owner", "--no-privileges", archivePath)
	// After a failure, this puts the empty schema back.
	if err := errors.Join(err, migrate(context.WithoutCancel(ctx), pool)); err != nil {
		return err
	}
	return db.New(pool).SchemaAnalyze(ctx)
}

func missingTool(name string, major int) error {
	return fmt.Errorf("found no %s for PostgreSQL %d: install its client programs (postgresql-client-%d on Debian), "+
		"then add their folder to the PATH or set ERASMUS_PG_BIN", name, major, major)
}

var appliedMigration = regexp.MustCompile(`(?m)^\d+\t(\d+)\tt\t`)

// checkArchive reads the whole backup before anything is changed.
func checkArchive(ctx context.Context, restore pgbin.Program, path string) error {
	if err := run(exec.CommandContext(ctx, restore.Path, "--file=-", path), io.Discard); err != nil {
		return fmt.Errorf("%s is cut off, damaged, not a backup, or from a newer PostgreSQL; "+
			"nothing was changed: %w", path, err)
	}
	var versions bytes.Buffer
	listVersions := exec.CommandContext(ctx, restore.Path,
		"--file=-", "--data-only", "--schema=erasmus", "--table=goose_db_version", path)
	if err := run(listVersions, &versions); err != nil {
		return err
	}
	var newest int64
	for _, match := range appliedMigration.FindAllStringSubmatch(versions.String(), -1) {
		version, _ := strconv.ParseInt(match[1], 10, 64) // out of range gives the largest, which is refused
		newest = max(newest, version)
	}
	if newest == 0 {
		return ForeignDumpError{Path: path}
	}
	return checkNotNewer(path, newest)
}

// ForeignDumpError is a sound PostgreSQL dump that does not have our schema.
type ForeignDumpError struct{ Path string }

func (e ForeignDumpError) Error() string { return e.Path + " is not a backup of erasmus" }

// Kind is refusal.Invalid.
func (ForeignDumpError) Kind() refusal.Kind { return refusal.Invalid }

func dropEmptySchema(ctx context.Context, pool *pgxpool.Pool) error {
	return pgx.BeginTxFunc(ctx, pool, pgx.TxOptions{IsoLevel: pgx.ReadCommitted}, func(tx pgx.Tx) error {
		queries := db.New(tx)
		if err := queries.SchemaExcludeWriters(ctx); err != nil {
			return err
		}
		calls, err := queries.ReportCallNames(ctx)
		if err != nil {
			return err
		}
		if len(calls) > 0 {
			return fmt.Errorf("the database already has calls (%s): restore into an empty one",
				strings.Join(calls, ", "))
		}
		views, err := queries.SchemaListForeignViews(ctx)
		if err != nil {
			return err
		}
		if len(views) > 0 {
			return fmt.Errorf("restoring would drop the views %s: drop them first, or restore into another database",
				strings.Join(views, ", "))
		}
		return queries.SchemaDrop(ctx)
	})
}

// runOn runs a client program against the pool's database. The password goes by
// the environment, since every user of the machine can read a command line.
func runOn(ctx context.Context, pool *pgxpool.Pool, program pgbin.Program, stdout io.Writer, args ...string) error {
	config := pool.Config().ConnConfig
	args = append([]string{"--no-password", "--dbname=" + forClientProgram(config)}, args...)
	cmd := exec.CommandContext(ctx, program.Path, args...)
	cmd.Env = append(os.Environ(), "PGPASSWORD="+config.Password)
	return run(cmd, stdout)
}

func run(cmd *exec.Cmd, stdout io.Writer) error {
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	err := cmd.Run()
	if err != nil && stderr.Len() > 0 {
		return errors.New(strings.TrimSpace(stderr.String()))
	}
	return err
}
