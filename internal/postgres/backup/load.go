package backup

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// loader runs a script's entries. A backup also holds what others kept in our schemas, which may need things that
// this database lacks, or have namesakes here. The loader leaves those out, and changes no namesake.
type loader struct {
	tx          pgx.Tx
	omissions   []Omission
	leftOut     []string // tables, views and sequences, as SQL names them
	lastLeftOut bool
}

func (l *loader) load(ctx context.Context, e entry) error {
	if e.object.isOurs() || e.object.Kind == kindTableData && (Object{kindTable, e.object.Name}).isOurs() {
		l.lastLeftOut = false
		return run(ctx, l.tx, e)
	}
	if l.isPartOfOmission(e) {
		l.leaveOut(e)
		return nil
	}
	err := pgx.BeginFunc(ctx, l.tx, func(savepoint pgx.Tx) error { return run(ctx, savepoint, e) })
	refusal, refused := errors.AsType[*pgconn.PgError](err)
	// Filling a materialised view can fail in any way, since it may read a file or another server.
	if !refused || isTroubleOfTheServer(refusal) && e.object.Kind != kindMaterializedViewData {
		l.lastLeftOut = false
		return err
	}
	l.leaveOut(e)
	if e.object.Kind == kindRule && strings.Contains(e.sql, "\nCREATE OR REPLACE VIEW ") {
		return l.dropPlaceholderView(ctx, e, refusal.Message)
	}
	l.omissions = append(l.omissions, Omission{e.object, refusal.Message})
	return nil
}

// dropPlaceholderView is for a view that pg_dump writes in two steps: as a row of nulls, and later with its query.
// Only what this restore has added can be built on it.
func (l *loader) dropPlaceholderView(ctx context.Context, query entry, reason string) error {
	for _, view := range query.subjects() {
		l.leftOut = append(l.leftOut, view)
		l.omissions = append(l.omissions, Omission{Object{kindView, view}, reason + "; what is built on it goes too"})
		if _, err := l.tx.Exec(ctx, "DROP VIEW "+view+" CASCADE"); err != nil {
			return err
		}
	}
	return nil
}

var relationKinds = []Kind{kindTable, kindView, kindMaterializedView, kindForeignTable, kindSequence}

func (l *loader) leaveOut(e entry) {
	l.lastLeftOut = true
	if subjects := e.subjects(); len(subjects) > 0 && slices.Contains(relationKinds, e.object.Kind) {
		l.leftOut = append(l.leftOut, subjects[len(subjects)-1]) // an identity column's sequence comes after its table
	}
}

// isPartOfOmission is true of the rows, indexes, comments and so on of something that was left out.
func (l *loader) isPartOfOmission(e entry) bool {
	switch e.object.Kind {
	case kindTable, kindView, kindMaterializedView, kindForeignTable, kindFunction, kindProcedure, kindAggregate:
		return false
	case kindComment: // it comes right after what it is about
		return l.lastLeftOut
	default:
		return slices.ContainsFunc(e.subjects(), func(name string) bool { return slices.Contains(l.leftOut, name) })
	}
}

var nameInOurSchemas = regexp.MustCompile(`\b(?:erasmus|report)\.(?:"(?:[^"]|"")+"|\w+)`)

// subjects names what an entry makes or changes. For most kinds that comes first, and what follows is only read.
func (e entry) subjects() []string {
	switch e.object.Kind {
	case kindSequence, kindSequenceOwnedBy, kindTableAttach, kindStatistics:
		return nameInOurSchemas.FindAllString(e.sql, -1)
	case kindSequenceSet: // the name is in a string
		return nameInOurSchemas.FindAllString(strings.ReplaceAll(e.sql, "''", "'"), 1)
	default:
		return nameInOurSchemas.FindAllString(e.sql, 1)
	}
}

// isTroubleOfTheServer is true of a deadlock, a full disk, a cancellation and their like, which are no entry's fault.
func isTroubleOfTheServer(err *pgconn.PgError) bool {
	return slices.ContainsFunc([]string{"08", "40", "53", "57", "58", "XX"}, func(class string) bool {
		return strings.HasPrefix(err.Code, class)
	})
}

func run(ctx context.Context, tx pgx.Tx, e entry) error {
	if e.rows == nil {
		_, err := tx.Exec(ctx, e.sql)
		return err
	}
	_, err := tx.Conn().PgConn().CopyFrom(ctx, e.rows, e.sql)
	return cmp.Or(e.rows.err, err) // the server reports a failure to read as a cancellation
}
