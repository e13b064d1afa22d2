package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"erasmus/internal/call"
	"erasmus/internal/cli/hugepages"
	"erasmus/internal/english"
	"erasmus/internal/intake"
	"erasmus/internal/intake/textfile"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

func addTableFlags(cmd *cobra.Command, reader *intake.Reader) {
	cmd.Flags().StringVar(&reader.Sheet, "sheet", "", "the workbook's sheet to read, by `NAME`")
	cmd.Flags().Func("encoding", "the file's encoding, by `NAME`, such as windows-1250", func(name string) error {
		encoding, err := textfile.Named(name)
		reader.Encoding = &encoding
		return err
	})
}

func addInputFlags(cmd *cobra.Command, reader *intake.Reader) {
	flags := cmd.Flags()
	flags.StringVar(&reader.UniversitiesFile, "universities", "", "a table `FILE` of the universities and their seats")
	const columnUsage = "`ROLE=HEADER`, or a letter, for id, score, choice (repeat in order), name or tiebreak"
	flags.Func("column", columnUsage, func(text string) error {
		override, err := parseOverride(text)
		reader.Columns = append(reader.Columns, override)
		return err
	})
	addTableFlags(cmd, reader)
	flags.BoolVar(&reader.SkipInvalid, "skip-invalid", false, "leave out a table's bad rows, and list them")
	flags.BoolVar(&reader.Strict, "strict", false, "hold an erasmus.in to the contest's limits")
}

// parseOverride reads the ROLE=HEADER of --column.
func parseOverride(text string) (intake.Override, error) {
	role, column, _ := strings.Cut(text, "=")
	override := intake.Override{
		Role: intake.Role(strings.ToLower(strings.TrimSpace(role))), Column: strings.TrimSpace(column),
	}
	if !slices.Contains(intake.Overridable, override.Role) || override.Column == "" {
		return override, fmt.Errorf("write ROLE=HEADER or ROLE=LETTER, where ROLE is one of %v", intake.Overridable)
	}
	return override, nil
}

// attach connects a reader to the terminal.
func (a *app) attach(ctx context.Context, reader *intake.Reader, path string) error {
	reader.Notify, reader.Progress = a.term.note, a.term.progress
	reader.Warn = func(problem error) { a.term.note(withWayOut(problem)) }
	reader.ExpectMemory = hugepages.Expect
	if path == standardStream && reader.UniversitiesFile == standardStream {
		return usagef("only one file can come from standard input")
	} else if path == standardStream || reader.UniversitiesFile == standardStream {
		reader.Stdin = a.term.openStdin(ctx)
	}
	return nil
}

// readInput reads the FILE of a command line, and passes on what the reader left out.
func (a *app) readInput(ctx context.Context, reader *intake.Reader, args []string) (*call.Input, error) {
	path := "erasmus.in"
	if len(args) > 0 {
		path = args[0]
	}
	if err := a.attach(ctx, reader, path); err != nil {
		return nil, err
	}
	input, err := reader.ReadCall(ctx, path)
	if err != nil {
		return nil, err
	}
	a.term.noteAll(input.Warnings.Lines(withWayOut))
	for _, row := range input.Skipped {
		a.term.notef("%s (skipped)", row.Why())
	}
	if len(input.Skipped) > 0 {
		a.term.notef("skipped %s: a new student among them takes no part, and a stored one stays as they were",
			english.Count(len(input.Skipped), "row"))
	}
	return input, nil
}
