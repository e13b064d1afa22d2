package postgres_test

import (
	"math"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"
	"golang.org/x/sync/errgroup"

	"erasmus/internal/postgres"
	"erasmus/internal/postgres/dbtest"
	"erasmus/migrations"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

func TestFirstUsesAtOnceAllSucceed(t *testing.T) {
	t.Parallel()
	databaseURL := dbtest.EmptyURL(t)
	var uses errgroup.Group
	for range 6 {
		uses.Go(func() error {
			pool, err := postgres.Open(t.Context(), databaseURL)
			if err == nil {
				pool.Close()
			}
			return err
		})
	}
	if err := uses.Wait(); err != nil {
		t.Fatal(err)
	}
	var applied int64
	var superuser bool
	err := dbtest.Open(t, databaseURL).QueryRow(t.Context(), `SELECT count(*), current_setting('is_superuser')::boolean
		FROM erasmus.goose_db_version WHERE version_id > 0`).Scan(&applied, &superuser)
	if err != nil || applied != postgres.SchemaVersion() || superuser {
		t.Errorf("applied %d migrations, as a superuser: %t, %v", applied, superuser, err)
	}
}

func TestNewerSchemaIsRefused(t *testing.T) {
	t.Parallel()
	databaseURL := dbtest.URL(t)
	dbtest.Exec(t, databaseURL, "INSERT INTO erasmus.goose_db_version (version_id, is_applied) VALUES (999, true)")
	_, err := postgres.Open(t.Context(), databaseURL)
	if err == nil || !strings.Contains(err.Error(), "upgrade erasmus") {
		t.Errorf("got %v", err)
	}
}

func TestFailedMigrationLeavesNothing(t *testing.T) {
	t.Parallel()
	databaseURL := dbtest.EmptyURL(t)
	dbtest.Exec(t, databaseURL, "CREATE SCHEMA report") // in the way of the last of the first migrations
	_, err := postgres.Open(t.Context(), databaseURL)
	if err == nil || !strings.Contains(err.Error(), `"report" already exists`) {
		t.Fatalf("got %v", err)
	}
	dbtest.Exec(t, databaseURL, "CREATE SCHEMA erasmus") // fails if it was left
}

func TestWhoeverCouldReadTheRoundsCanReadTheirScoringsAfterAnUpgrade(t *testing.T) {
	t.Parallel()
	role, databaseURL := dbtest.Role(t), dbtest.EmptyURL(t)
	dbtest.Exec(t, databaseURL, "CREATE SCHEMA erasmus")
	database, err := goose.OpenDBWithDriver("pgx", databaseURL)
	if err != nil {
		t.Fatal(err)
	}
	defer database.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, database, migrations.Files,
		goose.WithTableName("erasmus.goose_db_version"))
	if err == nil {
		_, err = provider.UpTo(t.Context(), 7)
	}
	if err != nil {
		t.Fatal(err)
	}
	dbtest.Exec(t, databaseURL, "GRANT SELECT ON report.rounds TO "+role.Username())

	var mayRead bool
	err = dbtest.Open(t, databaseURL).QueryRow(t.Context(),
		"SELECT has_table_privilege($1, 'report.scorings', 'SELECT')", role.Username()).Scan(&mayRead)
	if err != nil || !mayRead {
		t.Errorf("got %t, %v", mayRead, err)
	}
}

func TestConnectionErrorsArePlainAndHoldNoPassword(t *testing.T) {
	t.Parallel()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil || listener.Close() != nil {
		t.Fatal(err)
	}
	closed := listener.Addr().String()
	stranger, _ := url.Parse(dbtest.EmptyURL(t))
	stranger.User = url.UserPassword("erasmus_test_stranger", "hunter2")

	for databaseURL, want := range map[string]string{
		"postgres://ann:hunter2@" + closed + "/db":          "cannot connect to postgres://ann@" + closed + "/db",
		"postgres://ann@" + closed + "/db?password=hunter2": "cannot connect",
		stranger.String(): "erasmus_test_stranger",
		"postgres://ann:hunter2%@" + closed + "/db":          "percent-encode",
		"postgres://ann:x/hunter2@" + closed + "/db":         "percent-encode",
		"host=127.0.0.1 password=hunter2 port=not-a-port":    "not valid",
		"postgres://ann:hunter2@" + closed + "/db?sslmode=x": "not valid",
	} {
		_, err := postgres.Open(t.Context(), databaseURL)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s: got %v, want %q", databaseURL, err, want)
		}
	}
}

func TestTunedArrayCodecAgreesWithPostgreSQL(t *testing.T) {
	t.Parallel()
	pool := dbtest.Open(t, dbtest.URL(t))
	for text, want := range map[string][]int32{
		"{}": {}, "{7}": {7}, "{-2147483648,0,2147483647}": {math.MinInt32, 0, math.MaxInt32},
	} {
		var sent string
		received := []int32{9, 9, 9, 9}
		err := pool.QueryRow(t.Context(), "SELECT $1::integer[]::text, $2::text::integer[]", want, text).
			Scan(&sent, &received)
		if err != nil || sent != text || !slices.Equal(received, want) {
			t.Errorf("%s: sent %s, received %v, %v", text, sent, received, err)
		}
	}
	for _, text := range []string{"{1,NULL}", "{{1},{2}}"} {
		var received []int32
		if err := pool.QueryRow(t.Context(), "SELECT $1::text::integer[]", text).Scan(&received); err == nil {
			t.Errorf("%s was read as %v", text, received)
		}
	}
}

func TestEveryViewAndColumnHasAComment(t *testing.T) {
	t.Parallel()
	rows, _ := dbtest.Open(t, dbtest.URL(t)).Query(t.Context(), `
		SELECT relname || '.' || attname FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
		WHERE relnamespace = 'report'::regnamespace
		  AND (col_description(c.oid, attnum) IS NULL OR obj_description(c.oid, 'pg_class') IS NULL)`)
	if bare, err := pgx.CollectRows(rows, pgx.RowTo[string]); err != nil || len(bare) > 0 {
		t.Errorf("without a comment: %v, %v", bare, err)
	}
}
