package cli

import (
	"context"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/export"
	"erasmus/internal/table"
	"erasmus/internal/usertext"
)

func (a *app) diffCommand() *cobra.Command {
	var format export.Format
	cmd := &cobra.Command{
		Use:   "diff [FROM TO]",
		Short: "List who moved between two rounds, by default the last two",
		Example: `  erasmus diff
  erasmus diff 1 3 --format csv`,
		Args: takes(0, 2),
	}
	addFormatFlag(cmd, &format)

	cmd.RunE = a.does(func(ctx context.Context, args []string) (err error) {
		rounds := [2]int32{admissions.Latest, admissions.Latest}
		for i, arg := range args {
			if rounds[i], err = parseRound(arg); err != nil {
				return usagef("%s is no round: %w", usertext.Quote(arg), err)
			}
		}
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		moves, err := service.Diff(ctx, call, rounds[0], rounds[1])
		if err != nil {
			return err
		}
		return a.printMoves(ctx, format, moves)
	})
	return cmd
}

func (a *app) printMoves(ctx context.Context, format export.Format, moves []admissions.Move) error {
	return a.printTable(ctx, format, rowsOf(moves, []string{"student", "from", "to"}, func(m admissions.Move) []table.Value {
		return []table.Value{table.TextValue(m.Student), table.TextValue(m.From), table.TextValue(m.To)}
	}))
}
