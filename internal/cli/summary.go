package cli

import (
	"context"
	"fmt"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/tabular"
)

func (a *app) printSummary(ctx context.Context, format tabular.Format, overview *domain.Overview) error {
	if format == tabular.CSV || format == tabular.JSON {
		columns := []string{
			"call", "round", "university", "seats", "placed", "unplaced", "withdrawn", "vacant", "first_choice", "second_choice", "later_choice",
		}
		return a.printTable(ctx, format, rowsOf([]*domain.Overview{overview}, columns, summaryRow))
	}

	lines := append(headline(overview), "")
	lines = append(lines, barChart(overview.ObtainedBars())...)
	if overview.Filtered {
		return a.printLines(ctx, lines...)
	}
	if err := a.printLines(ctx, append(lines, "", "Most contested")...); err != nil {
		return err
	}
	columns := []string{"university", "seats", "applicants", "per seat", "last score"}
	return a.printTable(ctx, tabular.Table, rowsOf(domain.MostContested(overview.Cutoffs, 5), columns, func(c domain.Cutoff) []domain.Value {
		return []domain.Value{
			domain.TextValue(c.String()), domain.IntValue(c.Seats), domain.IntValue(c.Applicants),
			{Kind: domain.Number, Text: fmt.Sprintf("%.1f", c.Demand())}, domain.ScoreValue(c.LastScore),
		}
	}))
}

func summaryRow(o *domain.Overview) []domain.Value {
	round := o.Round()
	row := []domain.Value{domain.TextValue(o.Call), domain.IntValue(round.Number)}
	if o.Filtered {
		c := o.Cutoffs[0]
		row = append(row, domain.TextValue(c.Code), domain.IntValue(c.Seats), domain.IntValue(c.Placed),
			domain.Value{}, domain.Value{}, domain.IntValue(c.Vacant()))
	} else {
		row = append(row, domain.Value{}, domain.IntValue(round.Seats()), domain.IntValue(round.Placed),
			domain.IntValue(round.Unplaced), domain.IntValue(round.Withdrawn), domain.IntValue(round.Vacant))
	}
	var obtained [3]int64
	for _, count := range o.Obtained {
		if count.Choice > 0 {
			obtained[min(count.Choice, 3)-1] += count.Students
		}
	}
	return append(row, domain.IntValue(obtained[0]), domain.IntValue(obtained[1]), domain.IntValue(obtained[2]))
}

func headline(o *domain.Overview) []string {
	round := o.Round()
	title := fmt.Sprintf("Call %s, round %d", o.Call, round.Number)
	if o.Filtered {
		c := o.Cutoffs[0]
		return []string{
			fmt.Sprintf("%s, %s", title, c.University),
			fmt.Sprintf("%s: %d placed, %d waiting", domain.Count(c.Applicants, "applicant"), c.Placed, c.Waiting),
			fmt.Sprintf("%s: %d vacant", domain.Count(c.Seats, "seat"), c.Vacant()),
		}
	}
	return []string{
		title,
		fmt.Sprintf("%s: %d placed, %d unplaced, %d withdrawn", domain.Count(round.Students(), "student"), round.Placed, round.Unplaced, round.Withdrawn),
		fmt.Sprintf("%s: %d vacant", domain.Count(round.Seats(), "seat"), round.Vacant),
	}
}

func barChart(bars []domain.LabelledCount) []string {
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
