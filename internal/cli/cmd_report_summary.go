package cli

import (
	"context"
	"fmt"
	"strings"

	"erasmus/internal/english"
	"erasmus/internal/export"
	"erasmus/internal/locale"
	"erasmus/internal/report"
	"erasmus/internal/table"
)

func (a *app) printSummary(ctx context.Context, format export.Format, overview *report.Overview) error {
	if format == export.CSV || format == export.JSON {
		columns := []string{
			"call", "round", "university", "seats", "placed", "unplaced", "withdrawn", "vacant",
			"first_choice", "second_choice", "later_choice",
		}
		return a.term.printTable(ctx, format, table.RowsOf([]*report.Overview{overview}, columns, summaryRow))
	}

	lines := append(headline(overview), "")
	lines = append(lines, barChart(locale.ChoicesObtained(overview.Obtained))...)
	if overview.Filtered {
		return a.term.printLines(ctx, lines...)
	}
	if err := a.term.printLines(ctx, append(lines, "", "Most contested")...); err != nil {
		return err
	}
	noun := locale.WordsFor(overview.Round().Scoring).Noun
	columns := []string{"university", "seats", "applicants", "per seat", "last " + noun}
	contested := report.MostContested(overview.Cutoffs, 5)
	return a.term.printTable(ctx, export.Aligned, table.RowsOf(contested, columns, func(c report.Cutoff) []table.Value {
		return []table.Value{
			table.TextValue(c.String()), table.IntValue(c.Seats), table.IntValue(c.Applicants),
			{Kind: table.Number, Text: fmt.Sprintf("%.1f", c.Demand())}, table.ScoreValue(c.LastScore),
		}
	}))
}

func summaryRow(o *report.Overview) []table.Value {
	round := o.Round()
	row := []table.Value{table.TextValue(o.Call), table.IntValue(round.Number)}
	if o.Filtered {
		c := o.Cutoffs[0]
		row = append(row, table.TextValue(c.Code), table.IntValue(c.Seats), table.IntValue(c.Placed),
			table.Value{}, table.Value{}, table.IntValue(c.Vacant()))
	} else {
		row = append(row, table.Value{}, table.IntValue(round.Seats()), table.IntValue(round.Placed),
			table.IntValue(round.Unplaced), table.IntValue(round.Withdrawn), table.IntValue(round.Vacant))
	}
	var obtained [3]int64
	for _, count := range o.Obtained {
		if count.Choice > 0 {
			obtained[min(count.Choice, 3)-1] += count.Students
		}
	}
	return append(row, table.IntValue(obtained[0]), table.IntValue(obtained[1]), table.IntValue(obtained[2]))
}

func headline(o *report.Overview) []string {
	round := o.Round()
	title := fmt.Sprintf("Call %s, round %d", o.Call, round.Number)
	if o.Filtered {
		c := o.Cutoffs[0]
		return []string{
			fmt.Sprintf("%s, %s", title, c.University),
			fmt.Sprintf("%s: %d placed, %d waiting", english.Count(c.Applicants, "applicant"), c.Placed, c.Waiting),
			fmt.Sprintf("%s: %d vacant", english.Count(c.Seats, "seat"), c.Vacant()),
		}
	}
	return []string{
		title,
		fmt.Sprintf("%s: %d placed, %d unplaced, %d withdrawn",
			english.Count(round.Students(), "student"), round.Placed, round.Unplaced, round.Withdrawn),
		fmt.Sprintf("%s: %d vacant", english.Count(round.Seats(), "seat"), round.Vacant),
	}
}

func barChart(bars []locale.Bar) []string {
	const width = 40
	most, labelWidth := int64(1), 0
	for _, bar := range bars {
		most, labelWidth = max(most, bar.Students), max(labelWidth, len(bar.Label))
	}
	lines := make([]string, len(bars))
	for i, bar := range bars {
		length := (bar.Students*width + most - 1) / most // rounded up, so that one student shows
		lines[i] = fmt.Sprintf("%-*s  %s %d", labelWidth, bar.Label, strings.Repeat("█", int(length)), bar.Students)
	}
	return lines
}
