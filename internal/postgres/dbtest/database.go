package dbtest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/postgres"
)

// cluster is a server with a migrated template, and a role that owns it and is no superuser.
type cluster struct {
	admin *url.URL
	owner *url.Userinfo // the template has the same name
}

// shared is set by Main.
var shared *cluster

func newName() string { return "erasmus_test_" + strings.ToLower(rand.Text()[:12]) }

func prepare(ctx context.Context, adminURL string) (*cluster, error) {
	admin, err := url.Parse(adminURL)
	if err != nil || admin.Scheme == "" {
		return nil, errors.New(serverVariable + " must be a postgres:// URL")
	}
	c := &cluster{admin: admin}
	c.owner, err = c.createRole(ctx)
	if err != nil {
		return nil, fmt.Errorf("the role in %s must be able to create roles and databases: %w", serverVariable, err)
	}
	template := c.owner.Username()
	if err := c.createDatabase(ctx, template, "template0"); err != nil {
		return nil, errors.Join(err, c.close(ctx))
	}
	pool, err := postgres.Open(ctx, c.url(template), 0)
	if err != nil {
		return nil, errors.Join(err, c.close(ctx))
	}
	pool.Close()
	return c, nil
}

func (c *cluster) close(ctx context.Context) error {
	name := c.owner.Username()
	return execute(ctx, c.admin.String(), "DROP DATABASE IF EXISTS "+name, "DROP ROLE "+name)
}

func (c *cluster) createRole(ctx context.Context) (*url.Userinfo, error) {
	name, password := newName(), rand.Text()
	statement := fmt.Sprintf("CREATE ROLE %s LOGIN PASSWORD '%s' ROLE CURRENT_USER", name, password)
	// The tests' own queries would be compiled at length, since the planner takes an unanalysed table for a large one.
	return url.UserPassword(name, password),
		execute(ctx, c.admin.String(), statement, "ALTER ROLE "+name+" SET jit = off")
}

func (c *cluster) createDatabase(ctx context.Context, name, template string) error {
	statement := fmt.Sprintf("CREATE DATABASE %s OWNER %s TEMPLATE %s", name, c.owner.Username(), template)
	return execute(ctx, c.admin.String(), statement)
}

func (c *cluster) url(database string) string {
	owned := *c.admin
	owned.User, owned.Path = c.owner, "/"+database
	return owned.String()
}

func execute(ctx context.Context, databaseURL string, statements ...string) error {
	conn, err := pgx.Connect(ctx, databaseURL)
	if err != nil {
		return err
	}
	for _, statement := range statements {
		if _, err := conn.Exec(ctx, statement); err != nil {
			return errors.Join(err, conn.Close(ctx))
		}
	}
	return conn.Close(ctx)
}

// URL names a migrated database that lasts as long as the test.
func URL(tb testing.TB) string {
	tb.Helper()
	return clone(tb, shared.owner.Username())
}

// EmptyURL is URL without the schema.
func EmptyURL(tb testing.TB) string {
	tb.Helper()
	return clone(tb, "template0")
}

// EmptyURLIn is EmptyURL with the given encoding.
func EmptyURLIn(tb testing.TB, encoding string) string {
	tb.Helper()
	return clone(tb, "template0 LOCALE 'C' ENCODING "+encoding)
}

func clone(tb testing.TB, template string) string {
	tb.Helper()
	name := newName()
	if err := shared.createDatabase(tb.Context(), name, template); err != nil {
		tb.Fatal(err)
	}
	cleanUp(tb, "DROP DATABASE "+name+" WITH (FORCE)")
	return shared.url(name)
}

// Role makes a role with no rights. Call it before URL, so that it outlasts its grants.
func Role(tb testing.TB) *url.Userinfo {
	tb.Helper()
	role, err := shared.createRole(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	cleanUp(tb, "DROP ROLE "+role.Username())
	return role
}

func cleanUp(tb testing.TB, statement string) {
	tb.Helper()
	tb.Cleanup(func() {
		if err := execute(context.WithoutCancel(tb.Context()), shared.admin.String(), statement); err != nil {
			tb.Error(err)
		}
	})
}

// Open connects as the program does, until the test ends.
func Open(tb testing.TB, databaseURL string) *pgxpool.Pool {
	tb.Helper()
	pool, err := postgres.Open(tb.Context(), databaseURL, 0)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(pool.Close)
	return pool
}

// Exec runs statements on a connection of their own, and fails the test if one fails.
func Exec(tb testing.TB, databaseURL string, statements ...string) {
	tb.Helper()
	if err := execute(tb.Context(), databaseURL, statements...); err != nil {
		tb.Fatal(err)
	}
}

// WithConnections limits a pool on a database to so many.
func WithConnections(databaseURL string, connections int) string {
	separator := "?"
	if strings.Contains(databaseURL, "?") {
		separator = "&"
	}
	return fmt.Sprintf("%s%spool_max_conns=%d", databaseURL, separator, connections)
}
