package cli

import (
	"context"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
)

func (a *app) exportCommand() *cobra.Command {
	var (
		round int32
		out   output
	)
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write a round's placements",
		Example: `  erasmus export -o placements.xlsx
  erasmus export --round 1 --format json`,
		Args: takes(0),
	}
	addOutputFlags(cmd, &out)
	addRoundFlag(cmd, &round)

	cmd.RunE = a.does(func(ctx context.Context, _ []string) error {
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		return a.export(ctx, service, call, round, out)
	})
	return cmd
}

func (a *app) export(ctx context.Context, service *admissions.Service, call string, round int32, out output) error {
	return service.Export(ctx, call, round, func(result *domain.Result) error { return a.writeResult(ctx, out, result) })
}
