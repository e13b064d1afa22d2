package web

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/report"
	"erasmus/internal/rules"
)

type correctionView struct {
	ID                    string
	Problem               string
	Name, Score, Tiebreak editedField
	HasScore              bool
	Cells, Choices        []editedField
	Suggestions           call.Universities
}

// editedField also carries the value that it began with. If it comes back the same, the stored value stands, so
// that after someone else's change the form has theirs wherever this person typed nothing.
type editedField struct {
	field
	Was string
}

func (v *visit) edited(name, label, stored string) editedField {
	f := editedField{field{Name: name, Label: label, Value: stored}, stored}
	if v.form.Get(name) != v.form.Get("was-"+name) {
		f.Value = withUnixLines(v.text(name))
	}
	return f
}

func newCorrectionView(v *visit, file *report.StudentFile) correctionView {
	const spareChoices = 2
	a := file.Application
	view := correctionView{
		ID: a.ID, Name: v.edited("name", "Name", a.Name), HasScore: file.Scoring != call.Unscored,
		Score:    v.edited("score", "Imported "+locale.WordsFor(file.Scoring).Noun, a.Score.String()),
		Tiebreak: v.edited("tiebreak", "Tie-break value", a.Tiebreak.String()),
	}
	for column, header := range file.KeptColumns {
		view.Cells = append(view.Cells, v.edited("cell-"+strconv.Itoa(column), header, a.KeptAt(column)))
	}

	// The choices are one list: mixing two people's would give one that neither meant.
	choices := v.form["choice"]
	if slices.Equal(choices, v.form["was-choice"]) {
		choices = nil
		for _, university := range file.Choices {
			choices = append(choices, university.Code)
		}
	}
	for i := range min(max(len(choices), len(file.Choices)+spareChoices), call.MaxChoices+spareChoices) {
		f := editedField{field: field{
			ID: fmt.Sprintf("choice-%d", i+1), Name: "choice", Label: fmt.Sprintf("Choice %d", i+1),
			Value: call.CellAt(choices, i), Suggestions: "universities",
		}}
		if i < len(file.Choices) {
			if f.Was = file.Choices[i].Code; f.Value == f.Was {
				f.Hint = file.Choices[i].Name
			}
		}
		view.Choices = append(view.Choices, f)
	}
	return view
}

func (view *correctionView) correction() admissions.Correction {
	c := admissions.Correction{
		Student: view.ID, Name: view.Name.Value, Score: view.Score.Value, Tiebreak: view.Tiebreak.Value,
	}
	for _, cell := range view.Cells {
		c.Cells = append(c.Cells, call.Cell{Header: cell.Label, Text: cell.Value})
	}
	for _, choice := range view.Choices {
		c.Choices = append(c.Choices, choice.Value)
	}
	return c
}

// mark puts each problem beside its field.
func (view *correctionView) mark(v *visit, refused error) {
	for _, err := range causesOf(refused) {
		switch problem, _ := errors.AsType[admissions.CorrectionError](err); problem.Field {
		case call.ScoreField:
			view.Score.Error = sentence(err.Error())
		case call.TiebreakField:
			view.Tiebreak.Error = sentence(err.Error())
		case call.ChoicesField:
			view.Choices[problem.Choice].Error = sentence(err.Error())
		default:
			view.Problem = v.explain(refused)
		}
	}
}

func showCorrection(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	return renderCorrection(ctx, v, e, nil)
}

func renderCorrection(ctx context.Context, v *visit, e *office.Editor, refused error) (reply, error) {
	file, err := e.Student(ctx, v.query.Get("id"))
	if err != nil {
		return reply{}, err
	}
	view := newCorrectionView(v, file)
	if view.Suggestions, err = suggestions(ctx, e.Reader, file); err != nil {
		return reply{}, err
	}
	if refused != nil {
		view.mark(v, refused)
	}
	return render(v, formStatus(refused), "correct", "Correct student "+view.ID, view)
}

func correct(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	file, err := e.Student(ctx, v.query.Get("id"))
	if err != nil {
		return reply{}, err
	}
	view := newCorrectionView(v, file)
	amended, err := e.Correct(ctx, v.version(), view.correction())
	if statusOf(err) != 0 {
		return renderCorrection(ctx, v, e, err)
	}
	notice := "Nothing was different, so nothing was stored."
	if amended.Changes.Len() > 0 {
		notice = "Corrected: " + amended.Changes.First[0].Detail + ". The next round applies it."
	}
	if i := slices.IndexFunc(amended.Problems.First, func(p *rules.SharedProblem) bool {
		return slices.Contains(p.Students, view.ID)
	}); i >= 0 {
		notice += " " + sentence(amended.Problems.First[i].String())
	}
	return redirect(v.callURL().Student(view.ID), notice), err
}
