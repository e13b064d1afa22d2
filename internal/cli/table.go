package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"erasmus/internal/domain"
	"erasmus/internal/tabular"
)

// addFormatFlag leaves format empty, which prints as a table, unless the flag is given.
func addFormatFlag(cmd *cobra.Command, format *tabular.Format) {
	addOneOf(cmd, format, "format", "how to print the table", tabular.Table, tabular.CSV, tabular.JSON)
}

// printTable prints the rows that fill gives.
func (c *console) printTable(ctx context.Context, format tabular.Format, fill func(tabular.Writer) error) error {
	return c.print(ctx, func(w io.Writer) error {
		table := tabular.New(w, format)
		if err := fill(table); err != nil {
			return err
		}
		return table.Close()
	})
}

// rowsOf fills a table with a row for each item.
func rowsOf[Item any](items []Item, columns []string, row func(Item) []domain.Value) func(tabular.Writer) error {
	return func(table tabular.Writer) error {
		if err := table.Header(columns); err != nil {
			return err
		}
		for _, item := range items {
			if err := table.Row(row(item)); err != nil {
				return err
			}
		}
		return nil
	}
}
