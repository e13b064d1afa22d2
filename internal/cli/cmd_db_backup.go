package cli

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"erasmus/internal/postgres/backup"
	"erasmus/internal/postgres/embedded"
	"erasmus/internal/postgres/pgbin"
)

func (a *app) backupCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "backup FILE",
		Short:   "Write every call to a file, in pg_dump's format",
		Example: `  erasmus db backup erasmus.dump`,
		Args:    argumentCount(1),
		RunE: a.action(func(ctx context.Context, args []string) error {
			if args[0] == standardStream && isTerminal(a.term.stdout) {
				return usagef("a backup cannot be shown in a terminal; name a file")
			}
			programs, err := a.connectWithPrograms(ctx)
			if err != nil {
				return err
			}
			if err := a.refuseToReplaceAnyInput(ctx, args[0]); err != nil {
				return err
			}
			var omissions []backup.Omission
			err = a.writeFile(ctx, args[0], 0o600, func(w io.Writer) (err error) {
				omissions, err = backup.Write(ctx, a.conn.pool, programs, w)
				return err
			})
			if err == nil {
				a.noteOmissions(omissions)
			}
			return err
		}),
	}
}

func (a *app) refuseToReplaceAnyInput(ctx context.Context, output string) error {
	paths, err := a.reports.InputPaths(ctx)
	if err != nil {
		return err
	}
	return refuseToReplaceInputs(output, paths)
}

func (a *app) restoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "restore FILE",
		Short:   "Load a backup into a database that has no calls",
		Example: `  erasmus db restore erasmus.dump --database postgres://office@db.example.org/erasmus`,
		Args:    argumentCount(1),
		RunE: a.action(func(ctx context.Context, args []string) error {
			if args[0] != standardStream {
				return a.restore(ctx, args[0])
			}
			// A backup is checked before it is loaded, so it is read twice.
			spool, err := os.CreateTemp("", "erasmus-stdin-*.dump")
			if err != nil {
				return err
			}
			_, err = io.Copy(spool, a.term.openStdin(ctx))
			err = errors.Join(err, spool.Close())
			if err == nil {
				err = a.restore(ctx, spool.Name())
			}
			return errors.Join(err, os.Remove(spool.Name()))
		}),
	}
}

func (a *app) restore(ctx context.Context, path string) error {
	programs, err := a.connectWithPrograms(ctx)
	if err != nil {
		return err
	}
	omissions, err := backup.Restore(ctx, a.conn.pool, programs, path)
	if err != nil {
		return err
	}
	a.term.note("restored the backup; `erasmus calls` lists what it held")
	a.noteOmissions(omissions)
	return nil
}

func (a *app) noteOmissions(omissions []backup.Omission) {
	for _, omission := range omissions {
		a.term.notef("left out %s, which is no part of erasmus: %s", omission.Object, omission.Reason)
	}
}

// connectWithPrograms also says where to look for pg_dump and pg_restore.
func (a *app) connectWithPrograms(ctx context.Context) (pgbin.Search, error) {
	config, err := embedded.ConfigFromEnv(a.term.note)
	if err != nil {
		return nil, err
	}
	return append(config.Search, pgbin.OnPath()...), a.connect(ctx)
}
