package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/intake"
)

// entryList is the --file of respond, pin and exclude.
type entryList struct {
	file   string
	reader intake.Reader
}

func (l *entryList) addFlags(cmd *cobra.Command, columns string) {
	cmd.Flags().StringVar(&l.file, "file", "", "a table `FILE` with the columns "+columns)
	addTableFlags(cmd, &l.reader)
}

// readEntries returns none if there is no --file.
func (a *app) readEntries(ctx context.Context, list *entryList, action domain.Action, args []string) ([]domain.Entry, error) {
	switch {
	case list.file == "":
		return nil, nil
	case len(args) > 0:
		return nil, usagef("give either --file or arguments, not both")
	}
	if err := a.attach(ctx, &list.reader, list.file); err != nil {
		return nil, err
	}
	return list.reader.ReadEntries(ctx, list.file, action)
}

// decide records entries, and prints a line for each.
func (a *app) decide(ctx context.Context, entries []domain.Entry, file string, undo bool, describe func(admissions.Recorded) string) error {
	service, call, err := a.openCall(ctx)
	if err != nil {
		return err
	}
	recorded, err := service.Decide(ctx, call, entries, admissions.DecideOptions{Undo: undo, InputPaths: intake.AbsolutePaths(file)})
	if err != nil {
		return err
	}
	lines, changes := make([]string, len(recorded)), 0
	for i, r := range recorded {
		lines[i] = fmt.Sprintf("student %s %s", r.Student, describe(r))
		if r.Changed {
			changes++
		} else {
			lines[i] += " (already recorded)"
		}
		if r.Caveat != "" {
			lines[i] += "; " + r.Caveat
		}
	}
	if changes == 0 {
		defer a.note("nothing new to record")
	} else {
		defer a.notef("recorded %s, for `erasmus allocate` to apply", english.Count(changes, "change"))
	}
	return a.printLines(ctx, lines...)
}
