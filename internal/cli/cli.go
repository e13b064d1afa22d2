// Package cli is the command line, a file per command: flags in, text out. It
// holds no SQL and no rule.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/intake"
	"erasmus/internal/postgres"
)

const version = "0.1.0"

// The exit statuses.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// app is what the commands share.
type app struct {
	*console
	database
	callFlag string
	started  bool // until then, any error is about the command line
}

// Run runs one command and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{console: newConsole(stdin, stdout, stderr)}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && ctx.Err() != nil && a.started && !errors.Is(err, admissions.ErrCommitInDoubt) {
		err = errors.New("interrupted; what was not reported as done has been left as it was")
	}
	err = errors.Join(err, a.disconnect(ctx))
	a.clearProgress()

	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return exitDone
	case misused || !a.started || errors.Is(err, intake.ErrWrongOption):
		a.notef("%v\nsee `%s --help`", err, cmd.CommandPath())
		return exitUsage
	}
	a.notef("%v", postgres.WithAdvice(err))
	return exitFailed
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "erasmus",
		Short: "Hand out exchange places by score",
		Long: "Erasmus hands out exchange places by score: each student gets their highest choice\n" +
			"that better students have not filled. It stores every round, and can explain and prove it.",
		Example: `  erasmus run erasmus.in
  erasmus run students.csv --universities partners.csv -o placements.xlsx
  erasmus explain 00417`,
		Version:       describeVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	// Their defaults are looked up later, so that help never shows a password.
	root.PersistentFlags().StringVar(&a.urlFlag, "database", "", "PostgreSQL's `URL` (default $DATABASE_URL, else the embedded database)")
	root.PersistentFlags().StringVar(&a.callFlag, "call", "", "the call's `NAME` (default $ERASMUS_CALL, else the one that you imported last)")

	cobra.EnableCommandSorting = false
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, command := range commands {
			command.GroupID = title
			root.AddCommand(command)
		}
	}
	group("The main job", a.runCommand(), a.solveCommand(), a.importCommand(), a.allocateCommand(), a.exportCommand())
	group("During the season", a.respondCommand(), a.seatsCommand(), a.pinCommand(), a.excludeCommand())
	group("Questions", a.explainCommand(), a.verifyCommand(), a.diffCommand(), a.reportCommand(), a.sqlCommand())
	group("What is stored", a.callsCommand(), a.roundsCommand(), a.logCommand(), a.dbCommand())
	return root
}

// does makes a command's RunE.
func (a *app) does(action func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		a.started = true
		return action(cmd.Context(), args)
	}
}

func describeVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%s (%.12s)", version, setting.Value)
			}
		}
	}
	return version
}

// usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// takes accepts the given numbers of arguments, and shows the usage line for any other.
func takes(counts ...int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if slices.Contains(counts, len(args)) {
			return nil
		}
		return fmt.Errorf("wrong number of arguments (%d); write %s, with quotes around any that has spaces", len(args), cmd.UseLine())
	}
}
