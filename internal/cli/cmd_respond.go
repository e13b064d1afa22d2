package cli

import (
	"context"

	"github.com/spf13/cobra"

	"erasmus/internal/call"
)

func (a *app) respondCommand() *cobra.Command {
	var (
		file       entryFile
		university string
	)
	cmd := &cobra.Command{
		Use:   "respond accept|wait|decline|withdraw STUDENT...",
		Short: "Record students' answers",
		Long: `Respond records answers, which count from the next round on.

  accept    keep the seat of the last round, and stop moving
  wait      keep it, but move up if a better choice frees (as does no answer)
  decline   give it up for good, and compete for the other choices
  withdraw  take no part

If any answer is bad, none is recorded.`,
		Example: `  erasmus respond accept 00417 00032
  erasmus respond decline 00900 --university "P PORTO02"
  erasmus respond --file answers.csv`,
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return []string{"accept", "wait", "decline", "withdraw"}, cobra.ShellCompDirectiveNoFileComp
		},
	}
	cmd.Flags().StringVar(&university, "university", "",
		"refuse the answer unless the student's seat is at this `UNIVERSITY`")
	file.addFlags(cmd, "student, answer and optionally university")
	cmd.MarkFlagsMutuallyExclusive("file", "university")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if file.path == "" && (len(args) < 2 || !call.Action(args[0]).IsAnswer()) {
			return usagef("write accept, wait, decline or withdraw, then the students' ids; or give --file FILE")
		}
		entries, err := a.readEntries(ctx, &file, "", args)
		if err != nil {
			return err
		}
		for i := 1; i < len(args); i++ {
			entries = append(entries, call.Entry{
				Action: call.Action(args[0]), Student: args[i], University: university,
			})
		}
		return a.decide(ctx, entries, file.path)
	})
	return cmd
}
