package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/export"
	"erasmus/internal/table"
)

func (a *app) explainCommand() *cobra.Command {
	var (
		round  int32
		format export.Format
	)
	cmd := &cobra.Command{
		Use:   "explain STUDENT",
		Short: "Say why a student has their result, choice by choice",
		Long:  "Explain prints sentences that can be mailed to the student, and names nobody else.\nWith --format, it prints a table instead.",
		Example: `  erasmus explain 00417
  erasmus explain 00417 --round 1 --format csv`,
		Args: takes(1),
	}
	addRoundFlag(cmd, &round)
	addFormatFlag(cmd, &format)

	cmd.RunE = a.does(func(ctx context.Context, args []string) error {
		service, call, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		explanation, err := service.Explain(ctx, call, args[0], round)
		if err != nil {
			return err
		}
		if format == "" {
			return a.printLines(ctx, letter(call, explanation)...)
		}
		columns := []string{"choice", "university", "outcome", "seats", "last_score", "position", "reason"}
		return a.printTable(ctx, format, rowsOf(explanation.Choices, columns, func(c admissions.ExplainedChoice) []table.Value {
			return []table.Value{
				table.OrdinalValue(c.Choice), table.TextValue(c.University.Code), table.TextValue(string(c.Outcome)),
				table.IntValue(c.University.Seats), table.ScoreValue(c.LastScore), table.OrdinalValue(c.Position), table.TextValue(c.Reason),
			}
		}))
	})
	return cmd
}

func letter(call string, e *admissions.Explanation) []string {
	student := "Student " + e.Application.ID
	if e.Application.Name != "" {
		student += " (" + e.Application.Name + ")"
	}
	lines := []string{
		fmt.Sprintf("%s, call %s, round %d", student, call, e.Round),
		"",
		describeResult(e),
		fmt.Sprintf("Your score is %s, which ranks you %d of %d.", e.Application.Score, e.Placement.Rank, e.Students),
	}
	if e.Lost != nil {
		lines = append(lines, fmt.Sprintf("Your seat of round %d, at %s, was not kept for you, because %s", e.Round-1, e.Lost.University, sentence(e.Lost.Why)))
	}
	for _, choice := range e.Choices {
		heading := fmt.Sprintf("Choice %d", choice.Choice)
		if choice.Choice == 0 {
			heading = "Outside your choices"
		}
		lines = append(lines, "", fmt.Sprintf("%s, %s: %s", heading, choice.University, describeChoice(e, choice)))
	}
	return lines
}

func describeResult(e *admissions.Explanation) string {
	switch e.Placement.Status {
	case domain.Offered:
		return fmt.Sprintf("You are offered a seat at %s, your choice %d.", e.Seat, e.Placement.Choice)
	case domain.Accepted:
		return fmt.Sprintf("You have accepted a seat at %s.", e.Seat)
	case domain.Pinned:
		return fmt.Sprintf("The office has given you a seat at %s.", e.Seat)
	case domain.Withdrawn:
		return "Your application is withdrawn, so you took no part in this round."
	default:
		if len(e.Choices) == 0 {
			return "You have no seat, because your application lists no university."
		}
		return "You have no seat in this round."
	}
}

func describeChoice(e *admissions.Explanation, c admissions.ExplainedChoice) string {
	switch c.Outcome {
	case admissions.Placed:
		if e.Placement.Status == domain.Pinned {
			return "this is your seat, by the office's decision. The reason given: " + sentence(c.Reason)
		}
		return "this is your seat. " + describeCutoff(c)
	case admissions.Full:
		text := fmt.Sprintf("there was no seat for you. %s You are number %d on its waiting list.", describeCutoff(c), c.Position)
		if c.Reason != "" {
			text += " Scores alone did not decide this: " + sentence(c.Reason)
		}
		return text
	case admissions.Declined:
		return "you declined its offer."
	case admissions.Excluded:
		return "the office excluded it for you. The reason given: " + sentence(c.Reason)
	case admissions.Lower:
		return "not needed, since your seat is higher on your list. " + describeCutoff(c)
	default:
		why := map[domain.Status]string{
			domain.Accepted:  "you had accepted another seat",
			domain.Pinned:    "the office had given you another seat",
			domain.Withdrawn: "your application was withdrawn",
		}
		return fmt.Sprintf("not considered, since %s. %s", why[e.Placement.Status], describeCutoff(c))
	}
}

func describeCutoff(c admissions.ExplainedChoice) string {
	switch {
	case c.University.Seats == 0:
		return "It had no seats."
	case c.LastScore == domain.NoScore:
		return fmt.Sprintf("It had %s, and nobody got in by score.", english.Count(c.University.Seats, "seat"))
	}
	return fmt.Sprintf("It had %s, and the lowest score that got in was %s.", english.Count(c.University.Seats, "seat"), c.LastScore)
}

func sentence(text string) string { return strings.TrimSuffix(text, ".") + "." }
