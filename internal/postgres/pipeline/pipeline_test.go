package pipeline_test

import (
	"os"
	"testing"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/postgres/dbtest"
	"erasmus/internal/postgres/pipeline"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

func TestAHeldStatementIsStoredOnlyWithACommitAndFailsWhatFollows(t *testing.T) {
	ctx, pool := t.Context(), dbtest.Open(t, dbtest.WithConnections(dbtest.URL(t), 1))
	add := func(tx *pipeline.Tx, email, role string) {
		if err := db.New(tx).StaffSet(ctx, db.StaffSetParams{Email: email, Role: role}); err != nil {
			t.Fatal(err)
		}
	}
	list := func(tx *pipeline.Tx) error {
		_, err := db.New(tx).StaffList(ctx, "")
		return err
	}
	for name, test := range map[string]struct {
		work  func(*pipeline.Tx) error
		fails bool
	}{
		"committed":  {func(tx *pipeline.Tx) error { return tx.Commit(ctx) }, false},
		"never sent": {func(*pipeline.Tx) error { return nil }, false},
		"sent":       {list, false},
		"before a commit": {func(tx *pipeline.Tx) error {
			add(tx, "wrong", "no role")
			return tx.Commit(ctx)
		}, true},
		"before a query": {func(tx *pipeline.Tx) error {
			add(tx, "wrong", "no role")
			return list(tx)
		}, true},
		"before a query whose error is ignored": {func(tx *pipeline.Tx) error {
			add(tx, "wrong", "no role")
			_ = list(tx)
			return tx.Commit(ctx)
		}, true},
	} {
		tx, err := pipeline.Begin(ctx, pool, pgx.TxOptions{IsoLevel: pgx.ReadCommitted})
		if err != nil {
			t.Fatal(err)
		}
		add(tx, name, "office")
		if err := test.work(tx); (err != nil) != test.fails {
			t.Errorf("%s: got %v", name, err)
		}
		if err := tx.Rollback(ctx); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}

	var stored, seqScans string
	var prepared int
	err := pool.QueryRow(ctx, `SELECT string_agg(email, ', '), (SELECT count(*) FROM pg_prepared_statements),
		current_setting('enable_seqscan') FROM erasmus.staff`).Scan(&stored, &prepared, &seqScans)
	if err != nil || stored != "committed" || prepared != 5 || seqScans != "on" {
		t.Errorf("stored %q, prepared %d statements, and left enable_seqscan %s: %v", stored, prepared, seqScans, err)
	}
}
