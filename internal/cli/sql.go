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
		Long:  "Sql runs one query that only reads, with the schema report on the search path.\nThe QUERY - is read from standard input. With none, it lists the views and their columns.",
		Example: `  erasmus sql
  erasmus sql "select university, last_score from cutoffs where latest order by 2 desc"
  erasmus sql - --format csv < question.sql`,
		Args: takes(0, 1),
	}
	addFormatFlag(cmd, &format)

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		query := ""
		if len(args) > 0 {
			var err error
			if query, err = a.readQuery(ctx, args[0]); err != nil {
				return err
			}
		}
		if a.callFlag != "" {
			a.note("--call has no effect on a query, which sees every call; filter on the column call")
		}
		service, err := a.service(ctx)
		if err != nil {
			return err
		}
		return a.printTable(ctx, format, func(out table.Writer) error {
			if query == "" {
				return service.ListViews(ctx, out)
			}
			return service.Query(ctx, query, out)
		})
	})
	return cmd
}

func (a *app) readQuery(ctx context.Context, query string) (string, error) {
	if query == standardStream {
		const maxBytes = 16 << 20
		text, err := textfile.ReadAll(a.openStdin(ctx), maxBytes)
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
