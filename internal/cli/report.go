package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/export"
	"erasmus/internal/report"
	"erasmus/internal/table"
)

func (a *app) reportCommand() *cobra.Command {
	var (
		scope  admissions.Scope
		format export.Format
		page   string
		public bool
	)
	cmd := &cobra.Command{
		Use:   "report [summary|cutoffs|waiting|placements]",
		Short: "Print a table about a round, or write it all as a web page",
		Example: `  erasmus report
  erasmus report waiting --university "E MADRID05"
  erasmus report -o report.html --public`,
		Args:      cobra.MatchAll(takes(0, 1), cobra.OnlyValidArgs),
		ValidArgs: []string{"summary", string(admissions.CutoffsReport), string(admissions.WaitingReport), string(admissions.PlacementsReport)},
	}
	addRoundFlag(cmd, &scope.Round)
	addFormatFlag(cmd, &format)
	cmd.Flags().StringVar(&scope.University, "university", "", "only this `UNIVERSITY`, by code or name")
	cmd.Flags().StringVarP(&page, "output", "o", "", "write the whole page to `FILE.html`")
	cmd.Flags().BoolVar(&public, "public", false, "show students by id only")
	cmd.MarkFlagsMutuallyExclusive("output", "format")

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		if kind := extension(page); page != "" && page != standardStream && kind != "html" && kind != "htm" {
			return usagef("-o writes a web page, so it takes a FILE.html; for a table, redirect --format csv, or use `erasmus export`")
		}
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		scope.Call = call
		if page == "" && len(args) > 0 && args[0] != "summary" {
			return a.printTable(ctx, format, func(out table.Writer) error {
				return service.ListReport(ctx, admissions.Report(args[0]), scope, table.Without(out, hiddenColumns(format, public)...))
			})
		}

		overview, err := service.Overview(ctx, scope, page != "")
		if err != nil {
			return err
		}
		if page == "" {
			return a.printSummary(ctx, format, overview)
		}
		return a.writeFile(ctx, page, 0o666, func(w io.Writer) error { return report.Write(w, overview, public) })
	})
	return cmd
}

func hiddenColumns(format export.Format, public bool) []string {
	if public {
		return []string{"name", "extra"}
	} else if format != export.JSON {
		return []string{"extra"} // `erasmus export` gives the kept columns as columns
	}
	return nil
}
