package web

import (
	"fmt"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/rules"
)

// rulesForm is a rules.Draft with its labels and mistakes. Each list ends in a blank row, so adding needs no script.
type rulesForm struct {
	Points, Requirements       []formulaRow
	Tiebreaks                  []field
	MaxChoices                 field
	LowerIsBetter, NoTiebreaks checkbox
}

type formulaRow struct{ Words, Formula field }

func readDraft(v *visit) rules.Draft {
	rows := func(wordsKey, formulaKey string) (all []rules.DraftRow) {
		for i, formula := range v.form[formulaKey] {
			all = append(all, rules.DraftRow{Words: call.CellAt(v.form[wordsKey], i), Formula: withUnixLines(formula)})
		}
		return all
	}
	draft := rules.Draft{
		Points: rows("points.name", "points.formula"), Requirements: rows("require.reason", "require.formula"),
		MaxChoices: v.text("max_choices"), LowerIsBetter: v.form.Has("lower"), NoTiebreaks: v.form.Has("no-tiebreaks"),
	}
	for _, formula := range v.form["tiebreaks"] {
		draft.Tiebreaks = append(draft.Tiebreaks, withUnixLines(formula))
	}
	return draft
}

func newRulesForm(d rules.Draft, mistakes map[rules.DraftField]error) *rulesForm {
	newField := func(key string, row int, label, value string, isFormula bool) field {
		f := field{ID: fmt.Sprintf("%s-%d", key, row+1), Name: key, Label: label, Value: value, IsFormula: isFormula}
		if mistake := mistakes[rules.DraftField{Key: key, Row: row}]; mistake != nil {
			f.Error = sentence(mistake.Error())
		}
		return f
	}
	form := &rulesForm{
		MaxChoices:    newField("max_choices", 0, "Choices that count, at most", d.MaxChoices, false),
		LowerIsBetter: checkbox{"lower", "The lower score is the better one", d.LowerIsBetter},
		NoTiebreaks: checkbox{
			"no-tiebreaks", "Without tie-breaks here, ignore the imported tie-break column too", d.NoTiebreaks,
		},
	}
	form.MaxChoices.Hint = "Leave it empty for no limit."
	for i, row := range withBlank(d.Points) {
		form.Points = append(form.Points, formulaRow{
			newField("points.name", i, fmt.Sprintf("Name of points %d", i+1), row.Words, false),
			newField("points.formula", i, fmt.Sprintf("Formula of points %d", i+1), row.Formula, true),
		})
	}
	for i, row := range withBlank(d.Requirements) {
		form.Requirements = append(form.Requirements, formulaRow{
			newField("require.reason", i, fmt.Sprintf("Reason %d, for a student who fails it", i+1), row.Words, false),
			newField("require.formula", i, fmt.Sprintf("Requirement %d", i+1), row.Formula, true),
		})
	}
	for i, formula := range withBlank(d.Tiebreaks) {
		form.Tiebreaks = append(form.Tiebreaks,
			newField("tiebreaks", i, fmt.Sprintf("Tie-break %d", i+1), formula, true))
	}
	return form
}

// withBlank makes a list end in exactly one blank row.
func withBlank[Row comparable](rows []Row) []Row {
	var blank Row
	for len(rows) > 0 && rows[len(rows)-1] == blank {
		rows = rows[:len(rows)-1]
	}
	return append(slices.Clip(rows), blank)
}
