package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
)

func (a *app) pinCommand() *cobra.Command {
	return a.officeCommand(domain.Pin, "is pinned to %s", "is no longer pinned to %s", &cobra.Command{
		Use:   "pin STUDENT UNIVERSITY",
		Short: "Give a student a seat by the office's own decision",
		Long:  "Pin gives a student a seat from the next round on, whatever their score and choices.\nThe seat comes out of the quota. A student has one pin, so a new one replaces it.",
		Example: `  erasmus pin 00417 "E MADRID05" --reason "appeal upheld"
  erasmus pin 00417 "E MADRID05" --undo --reason "appeal reversed"`,
	})
}

func (a *app) excludeCommand() *cobra.Command {
	return a.officeCommand(domain.Exclude, "is excluded from %s", "may compete for %s again", &cobra.Command{
		Use:   "exclude STUDENT UNIVERSITY",
		Short: "Strike a university from a student's choices",
		Long:  "Exclude keeps a student from a university from the next round on. `erasmus explain` quotes\nthe reason to the student. --undo lifts an exclusion, or the student's own decline.",
		Example: `  erasmus exclude 00032 "D MUNCHEN02" --reason "language certificate missing"
  erasmus exclude --file refusals.csv`,
	})
}

// officeCommand completes pin or exclude. The last two formats word a decision, and its undoing.
func (a *app) officeCommand(action domain.Action, done, undone string, cmd *cobra.Command) *cobra.Command {
	var (
		list   entryList
		reason string
		undo   bool
	)
	cmd.Args = takes(0, 2)
	cmd.Flags().StringVar(&reason, "reason", "", "why, in `TEXT` for the log and the student (required, unless --file has it)")
	cmd.Flags().BoolVar(&undo, "undo", false, "take the decision back")
	list.addFlags(cmd, "student, university and reason")

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		switch {
		case list.file != "":
		case len(args) == 0:
			return usagef("name a student and a university, or give --file FILE")
		case strings.TrimSpace(reason) == "":
			return usagef("say why with --reason TEXT, so that the decision can be defended later")
		}
		entries, err := a.readEntries(ctx, &list, action, args)
		if err != nil {
			return err
		}
		if len(args) > 0 {
			entries = []domain.Entry{{Action: action, Student: args[0], University: args[1]}}
		}
		for i := range entries {
			entries[i].Reason = cmp.Or(entries[i].Reason, reason)
		}
		return a.decide(ctx, entries, list.file, undo, func(r admissions.Recorded) string {
			if undo {
				return fmt.Sprintf(undone, r.University)
			}
			return fmt.Sprintf(done, r.University)
		})
	})
	return cmd
}
