// Package office stands between the pages and the use cases, and is where rights are checked.
//
// A page has no other way to a call's data. It gets a Desk for whoever has signed in, and asks that for a Reader, an
// Editor or a Manager. Each exists only for someone who has the right, and has only the methods that the right covers.
// A student's page gets a Student, which reaches only what belongs to their address.
package office

import (
	"context"
	"errors"
	"slices"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
	"erasmus/internal/access"
	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/memo"
	"erasmus/internal/progress"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
)

// Office is the use cases of one database. Any number of requests may share one.
type Office struct {
	pool       *pgxpool.Pool
	access     *access.Service
	admissions *admissions.Service
	reports    *report.Service
	// Each holds a value for each long read under way. A queue of downloads must not keep an overview waiting.
	files, charts chan struct{}
	parsing       chan struct{} // likewise, for one at a time, since even a small workbook may unpack to 256 MB

	public *memo.Cache[publicKey, string]
}

// New returns an Office.
func New(pool *pgxpool.Pool) *Office {
	turns := max(1, pool.Config().MaxConns/4)
	return &Office{
		pool: pool, access: access.New(pool), admissions: admissions.New(pool), reports: report.New(pool),
		files: make(chan struct{}, turns), charts: make(chan struct{}, turns), parsing: make(chan struct{}, 1),
		public: newPublicPages(),
	}
}

// readLong runs work that takes a connection or much memory for long, a few at a time so that pages still get theirs.
func readLong[T any](ctx context.Context, turns chan struct{}, work func() (T, error)) (none T, _ error) {
	select {
	case turns <- struct{}{}:
		defer func() { <-turns }()
		return work()
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// Connections is how many the database's pool may have.
func (o *Office) Connections() int { return int(o.pool.Config().MaxConns) }

// Ping reports whether the database answers.
func (o *Office) Ping(ctx context.Context) error { return o.pool.Ping(ctx) }

// Tidy removes the sessions, links, codes, uploads and jobs that have expired.
func (o *Office) Tidy(ctx context.Context) error { return db.New(o.pool).TemporarySweep(ctx) }

// PrepareLargeCalls makes the lists and indexes for which someone would otherwise wait. It passes over a
// call that is open, where every few seconds of saves would outdate them.
func (o *Office) PrepareLargeCalls(ctx context.Context) error {
	const largeCall = 20_000
	calls, err := o.reports.Summaries(ctx)
	for _, c := range calls {
		if c.Students >= largeCall && !c.IsOpen {
			err = errors.Join(err, o.reports.Prepare(ctx, c.Name))
		}
	}
	return err
}

// ErrForbidden refuses someone whose rights do not cover what they ask.
var ErrForbidden = refusal.New(refusal.Forbidden, "your rights do not cover this")

// Request is what a Desk needs to know of the request that it serves. All may be left out.
type Request struct {
	Key      []byte // as in admissions.Request
	Progress progress.Func
}

// Desk is what any member of staff may do, for one request.
type Desk struct {
	office  *Office
	person  access.Person
	request Request
}

// Desk refuses anyone who is not on the staff.
func (o *Office) Desk(person access.Person, request Request) (*Desk, error) {
	if !person.IsStaff() {
		return nil, ErrForbidden
	}
	return &Desk{office: o, person: person, request: request}, nil
}

// Calls lists those that the person sees, the newest first.
func (d *Desk) Calls(ctx context.Context) ([]report.CallSummary, error) {
	all, err := d.office.reports.Summaries(ctx)
	return slices.DeleteFunc(all, func(c report.CallSummary) bool { return !d.person.MayRead(c.Name) }), err
}

// Reader opens a call. One that the person does not see is as unknown as one that does not exist.
func (d *Desk) Reader(ctx context.Context, name string) (*Reader, error) {
	if !d.person.MayRead(name) {
		return nil, call.UnknownCallError{Name: name}
	}
	summary, err := d.office.reports.Summary(ctx, name)
	if err != nil {
		return nil, err
	}
	return &Reader{desk: d, reports: d.office.reports, summary: summary}, nil
}

// Editor opens a call for changes.
func (d *Desk) Editor(ctx context.Context, name string) (*Editor, error) {
	reader, err := d.Reader(ctx, name)
	if err != nil {
		return nil, err
	} else if !d.person.MayChange(name) {
		return nil, ErrForbidden
	}
	return &Editor{reader}, nil
}

// Manager refuses all but office staff who see every call.
func (d *Desk) Manager() (*Manager, error) {
	if !d.person.MayManage() {
		return nil, ErrForbidden
	}
	return &Manager{d}, nil
}

// change describes this request to a use case.
func (d *Desk) change(seen call.Seen) admissions.Request {
	return admissions.Request{
		Actor: d.person.Name, Progress: d.request.Progress, Seen: &seen, Key: d.request.Key, SharesPool: true,
		Waiting: func(string) { d.request.Progress.Report(progress.WaitingForOthers, 0, 0) },
	}
}

// WasStored reports whether a change with this request's key has been stored, and to which call.
func (d *Desk) WasStored(ctx context.Context) (name string, stored bool, _ error) {
	names, err := db.New(d.office.pool).RequestFind(ctx, d.request.Key)
	if len(names) == 0 {
		return "", false, err
	}
	return names[0], true, err
}
