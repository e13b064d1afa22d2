package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
)

func (a *app) verifyCommand() *cobra.Command {
	var round int32
	cmd := &cobra.Command{
		Use:     "verify",
		Short:   "Prove that a stored round follows the rule",
		Long:    "Verify checks a round against each property of the rule, with the data of its day,\nand runs it again. On a violation it names the students and exits with status 1.",
		Example: `  erasmus verify --round 1`,
		Args:    takes(0),
	}
	addRoundFlag(cmd, &round)

	cmd.RunE = a.does(func(ctx context.Context, _ []string) error {
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		verified, err := service.Verify(ctx, call, round)
		if err != nil {
			return err
		}
		var lines []string
		for _, verdict := range verified.Verdicts {
			lines = append(lines, describeVerdict(verdict)...)
		}
		if err := a.printLines(ctx, lines...); err != nil {
			return err
		}
		if !verified.Holds() {
			return fmt.Errorf("round %d does not follow the rule; do not announce it, and find out who changed the database", verified.Round)
		}
		a.notef("round %d follows the rule", verified.Round)
		return nil
	})
	return cmd
}

func describeVerdict(v admissions.Verdict) []string {
	mark := "FAILED"
	if v.Holds {
		mark = "ok"
	} else if !v.Checked {
		mark = "not checked"
	}
	lines := []string{fmt.Sprintf("%2d. %s: %s", v.Number, v.Property, mark)}
	for _, example := range v.Examples {
		lines = append(lines, "      "+example)
	}
	if more := v.Violations - len(v.Examples); more > 0 {
		lines = append(lines, fmt.Sprintf("      and %d more", more))
	}
	return lines
}
