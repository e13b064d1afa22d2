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

func (a *app) importCommand() *cobra.Command {
	var (
		reader intake.Reader
		opts   admissions.ImportOptions
	)
	cmd := &cobra.Command{
		Use:   "import [FILE]",
		Short: "Store universities, seats and applications",
		Long: "Import stores FILE (default erasmus.in), an erasmus.in or a table, as a call named after it.\n" +
			"With --call, it creates that call, or merges into it by student id and university code.",
		Example: `  erasmus import students.csv --universities partners.csv --call 2027-spring
  erasmus import corrections.csv --call 2027-spring --dry-run`,
		Args: takes(0, 1),
	}
	addImportFlags(cmd, &reader, &opts)
	cmd.Flags().BoolVar(&opts.DryRun, "dry-run", false, "print what would change, and store nothing")

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		input, err := a.readImport(ctx, &reader, &opts, args)
		if err != nil {
			return err
		}
		service, err := a.service(ctx)
		if err != nil {
			return err
		}
		imported, err := service.Import(ctx, input, opts)
		if err != nil {
			return err
		}
		a.noteImport(imported, opts.DryRun)
		return a.printLines(ctx, imported.Changes.Lines()...)
	})
	return cmd
}

func addImportFlags(cmd *cobra.Command, reader *intake.Reader, opts *admissions.ImportOptions) {
	addInputFlags(cmd, reader)
	cmd.Flags().BoolVar(&opts.Replace, "replace", false, "with --call, also withdraw the students that FILE lacks")
}

// readImport reads a file that may lean on the universities of the call that it amends.
func (a *app) readImport(ctx context.Context, reader *intake.Reader, opts *admissions.ImportOptions, args []string) (_ *domain.Input, err error) {
	if opts.Call, err = a.namedCall(); err != nil {
		return nil, err
	}
	if opts.Call != "" {
		reader.Existing = func() (amended intake.Amended, err error) {
			service, err := a.service(ctx)
			if err == nil {
				amended.Universities, amended.KeptColumns, err = service.Outline(ctx, opts.Call)
			}
			return amended, err
		}
	} else if opts.Replace {
		return nil, usagef("--replace amends a call, so it needs --call NAME")
	}
	return a.readInput(ctx, reader, args)
}

func (a *app) noteImport(imported *admissions.Imported, dryRun bool) {
	a.noteAll(imported.Warnings.Lines())
	students, universities := imported.Students, imported.Universities
	if imported.Created {
		a.notef("new call %s: %s, %s", imported.Call, english.Count(students.Added, "student"), english.Count(universities.Added, "university"))
	} else {
		summary := fmt.Sprintf("call %s: students %s", imported.Call, describeTally(students))
		if imported.Withdrawn > 0 {
			summary += fmt.Sprintf(", %d withdrawn", imported.Withdrawn)
		}
		if universities != (admissions.Tally{}) {
			summary += "; universities " + describeTally(universities)
		}
		a.note(summary)
	}
	if dryRun {
		a.note("dry run: nothing was stored")
	}
}

func describeTally(t admissions.Tally) string {
	return fmt.Sprintf("%d added, %d changed, %d unchanged", t.Added, t.Changed, t.Unchanged)
}
