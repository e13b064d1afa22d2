package cli

import (
	"cmp"
	"context"
	"os"
	"os/user"
	"strconv"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
	"erasmus/internal/postgres"
	"erasmus/internal/postgres/embedded"
	"erasmus/internal/usertext"
)

// database is opened on first use, so that a bad file or flag starts no server.
type database struct {
	urlFlag string
	lease   *embedded.Lease
	pool    *pgxpool.Pool
}

// serverURL is empty for the embedded database.
func (d *database) serverURL() string { return cmp.Or(d.urlFlag, os.Getenv("DATABASE_URL")) }

func (d *database) disconnect(ctx context.Context) error {
	if d.pool != nil {
		d.pool.Close()
	}
	if d.lease != nil {
		return d.lease.Release(ctx)
	}
	return nil
}

func (a *app) connect(ctx context.Context) (err error) {
	if a.pool != nil {
		return nil
	}
	url := a.serverURL()
	if url == "" {
		config, err := embedded.ConfigFromEnv(a.note)
		if err != nil {
			return err
		}
		if a.lease, err = embedded.Acquire(ctx, config); err != nil {
			return err
		}
		url = a.lease.URL()
	}
	a.pool, err = postgres.Open(ctx, url)
	return err
}

func (a *app) service(ctx context.Context) (*admissions.Service, error) {
	if err := a.connect(ctx); err != nil {
		return nil, err
	}
	return admissions.New(a.pool, actor(), admissions.Events{
		Waiting: func(call string) { a.notef("waiting for another command to finish with call %s", call) },
		Pending: func(round int32) {
			a.notef("this is round %d; the changes recorded since will count after `erasmus allocate`", round)
		},
		Progress: a.progress,
	}), nil
}

func actor() string {
	if name := os.Getenv("ERASMUS_ACTOR"); name != "" {
		return usertext.OneLine(name)
	}
	if current, err := user.Current(); err == nil {
		return usertext.OneLine(current.Username)
	}
	return "user " + strconv.Itoa(os.Getuid())
}

// namedCall is the call that the user has named, or "".
func (a *app) namedCall() (string, error) {
	name := cmp.Or(a.callFlag, os.Getenv("ERASMUS_CALL"))
	if err := domain.CheckID(name); name != "" && err != nil {
		return "", usagef("the call's name %w", err)
	}
	return name, nil
}

// openCall settles which call a command is about, and says so.
func (a *app) openCall(ctx context.Context) (*admissions.Service, string, error) {
	name, err := a.namedCall()
	if err != nil {
		return nil, "", err
	}
	service, err := a.service(ctx)
	if err == nil && name == "" {
		name, err = service.DefaultCall(ctx)
	}
	if err != nil {
		return nil, "", err
	}
	a.notef("using call %s", name)
	return service, name, nil
}
