package cli

import (
	"context"
	"fmt"

	"erasmus/internal/english"
	"erasmus/internal/export"
	"erasmus/internal/table"

	"github.com/spf13/cobra"
)

func (a *app) callsCommand() *cobra.Command {
	var format export.Format
	cmd := &cobra.Command{
		Use:     "calls",
		Short:   "List the calls, or delete one",
		Example: `  erasmus calls --format csv`,
		Args:    cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			if err := a.connect(ctx); err != nil {
				return err
			}
			return a.term.printTable(ctx, format, func(out table.Writer) error {
				return a.reports.ListCalls(ctx, out)
			})
		}),
	}
	addFormatFlag(cmd, &format)
	cmd.AddCommand(a.deleteCallCommand())
	return cmd
}

func (a *app) deleteCallCommand() *cobra.Command {
	var sure bool
	cmd := &cobra.Command{
		Use:     "delete NAME --yes",
		Short:   "Delete a call with its applications, rounds and log",
		Example: `  erasmus calls delete trial --yes`,
		Args:    argumentCount(1),
		RunE: a.action(func(ctx context.Context, args []string) error {
			if !sure {
				return fmt.Errorf("deleting call %s removes its applications, rounds and log for good; "+
					"add --yes to go ahead", args[0])
			}
			if err := a.connect(ctx); err != nil {
				return err
			}
			deleted, err := a.admissions.DeleteCall(ctx, a.request(), args[0])
			if err == nil {
				a.term.notef("deleted call %s, with %s and %s", args[0],
					english.Count(deleted.Students, "student"), english.Count(deleted.Rounds, "round"))
			}
			return err
		}),
	}
	cmd.Flags().BoolVar(&sure, "yes", false, "confirm that it cannot be undone")
	return cmd
}
