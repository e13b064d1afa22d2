package cli

import (
	"context"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/export"
	"erasmus/internal/table"
)

func (a *app) roundsCommand() *cobra.Command {
	return a.historyCommand((*admissions.Service).ListRounds, &cobra.Command{
		Use:     "rounds",
		Short:   "List a call's rounds",
		Example: `  erasmus rounds --call 2027-spring`,
	})
}

func (a *app) logCommand() *cobra.Command {
	return a.historyCommand((*admissions.Service).ListLog, &cobra.Command{
		Use:     "log",
		Short:   "List who changed what in a call, when and why",
		Example: `  erasmus log --format csv`,
	})
}

func (a *app) historyCommand(list func(*admissions.Service, context.Context, string, table.Writer) error, cmd *cobra.Command) *cobra.Command {
	var format export.Format
	addFormatFlag(cmd, &format)
	cmd.Args = takes(0)
	cmd.RunE = a.does(func(ctx context.Context, _ []string) error {
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		return a.printTable(ctx, format, func(out table.Writer) error { return list(service, ctx, call, out) })
	})
	return cmd
}
