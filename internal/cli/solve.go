package cli

import (
	"context"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
	"erasmus/internal/intake"
)

func (a *app) solveCommand() *cobra.Command {
	var (
		reader intake.Reader
		ties   domain.Ties
		out    output
	)
	cmd := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Give the result of run, with no database",
		Example: `  erasmus solve erasmus.in -o -
  erasmus solve students.csv --universities partners.csv --ties order`,
		Args: takes(0, 1),
	}
	addInputFlags(cmd, &reader)
	addTieFlags(cmd, &ties)
	addOutputFlags(cmd, &out)

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		input, err := a.readInput(ctx, &reader, args)
		if err != nil {
			return err
		}
		result, summary, err := admissions.Solve(input, ties)
		if err != nil {
			return err
		}
		a.note(describeSummary(summary, false))
		return a.writeResult(ctx, out, result)
	})
	return cmd
}
