package backup

import (
	"cmp"
	"context"
	"errors"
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
	mentions    []string // the ways in which SQL names a table, view or sequence that was left out
	lastLeftOut bool
}

func (l *loader) load(ctx context.Context, e entry) error {
	if e.object.isOurs() || e.object.Kind == kindTableData && (Object{kindTable, e.object.Name}).isOurs() {
		l.lastLeftOut = false
		return run(ctx, l.tx, e)
	}
	if l.isPartOfOmission(e) {
		l.leaveOut(e.object)
		return nil
	}
	err := pgx.BeginFunc(ctx, l.tx, func(savepoint pgx.Tx) error { return run(ctx, savepoint, e) })
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && !isTroubleOfTheServer(refusal) {
		l.omissions = append(l.omissions, Omission{e.object, refusal.Message})
		l.leaveOut(e.object)
		return nil
	}
	l.lastLeftOut = false
	return err
}

var relationKinds = []Kind{kindTable, kindView, kindMaterializedView, kindForeignTable, kindSequence}

func (l *loader) leaveOut(object Object) {
	l.lastLeftOut = true
	if !slices.Contains(relationKinds, object.Kind) {
		return
	}
	schema, name, _ := strings.Cut(object.Name, ".")
	for _, after := range []string{" ", "\n", ";", "'", "("} {
		l.mentions = append(l.mentions, object.Name+after, schema+"."+pgx.Identifier{name}.Sanitize()+after)
	}
}

// isPartOfOmission is true of the rows, indexes, comments and so on of something that was left out.
func (l *loader) isPartOfOmission(e entry) bool {
	switch e.object.Kind {
	case kindTable, kindView, kindMaterializedView, kindForeignTable, kindFunction:
		return false
	case kindComment: // it comes right after what it is about
		return l.lastLeftOut
	default:
		return slices.ContainsFunc(l.mentions, func(mention string) bool { return strings.Contains(e.sql, mention) })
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
