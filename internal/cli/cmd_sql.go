package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"erasmus/internal/export"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/table"
)

func (a *app) sqlCommand() *cobra.Command {
	var format export.Format
	cmd := &cobra.Command{
		Use:   "sql [QUERY]",
		Short: "Run a read-only query on the report views",
		Long: "Sql runs one query that only reads, with the schema report on the search path.\n" +
			"The QUERY - is read from standard input. With none, it lists the views and their columns.",
		Example: `  erasmus sql
  erasmus sql "select university, last_score from cutoffs where latest order by 2 desc"
  erasmus sql - --format csv < question.sql`,
		Args: argumentCount(0, 1),
	}
	addFormatFlag(cmd, &format)

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		query := ""
		if len(args) > 0 {
			var err error
			query, err = a.readQuery(ctx, args[0])
			if err != nil {
				return err
			}
		}
		if a.callFlag != "" {
			a.term.note("--call has no effect on a query, which sees every call; filter on the column call")
		}
		if err := a.connect(ctx); err != nil {
			return err
		}
		return a.term.printTable(ctx, format, func(out table.Writer) error {
			if query == "" {
				return a.reports.ListViews(ctx, out)
			}
			return a.reports.Query(ctx, query, out)
		})
	})
	return cmd
}

func (a *app) readQuery(ctx context.Context, query string) (string, error) {
	if query == standardStream {
		const maxBytes = 16 << 20
		text, err := textfile.ReadAll(a.term.openStdin(ctx), maxBytes)
		if err != nil {
			return "", err
		}
		query = text
	}
	if strings.TrimSpace(query) == "" {
		return "", usagef("the query is empty; give one, or none at all to list the views")
	}
	return query, nil
}
