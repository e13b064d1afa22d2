package web

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/office"
	"erasmus/internal/report"
	"erasmus/internal/rules"
	"erasmus/internal/usertext"
)

type rulesView struct {
	Stored  *rules.Rules
	Problem string

	Form      *rulesForm // nil if the rules are edited as text
	Source    field
	FileError string

	StudentColumns, UniversityColumns []string // as formulas name them
	Effect                            *rulesEffect
}

// rulesEffect is what saving would do.
type rulesEffect struct {
	admissions.RulesSet
	Examples    []admissions.ScoreChange
	Warnings    []string
	Fingerprint string // of the rules that were tried, and of their whole effect
}

func newRulesView(ctx context.Context, r *office.Reader) (view rulesView, err error) {
	if view.Stored, err = r.Rules(ctx); err != nil {
		return view, err
	}
	outline, err := r.Outline(ctx)
	view.StudentColumns, view.UniversityColumns = formulaColumns(outline)
	view.Source = field{Name: "source", Label: "The rules as text", IsFormula: true}
	return view, err
}

func formulaColumns(outline call.Outline) (ofStudents, ofUniversities []string) {
	escapes := strings.NewReplacer("'", "''", "[", "'[", "]", "']") // as in Excel
	bracket := func(header string) string { return "[" + escapes.Replace(usertext.OneLine(header)) + "]" }
	ofStudents, ofUniversities = []string{bracket(rules.ScoreHeader)}, []string{"university[code]", "university[seats]"}
	if outline.Scoring == call.Unscored {
		ofStudents = nil
	}
	if i := slices.IndexFunc(outline.Roles, func(h call.HeaderRole) bool { return h.Role == call.RoleScore }); i >= 0 {
		ofStudents = []string{bracket(outline.Roles[i].Header)}
	}
	for _, header := range outline.KeptColumns {
		ofStudents = append(ofStudents, bracket(header))
	}
	for _, header := range outline.UniversityColumns {
		ofUniversities = append(ofUniversities, "university"+bracket(header))
	}
	return ofStudents, ofUniversities
}

func showRules(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	view, err := newRulesView(ctx, r)
	if err != nil {
		return reply{}, err
	}
	if !v.query.Has("text") {
		view.Form = newRulesForm(view.Stored.Draft(), nil)
	} else if view.Stored != nil {
		view.Source.Value = view.Stored.Source
	}
	return render(v, http.StatusOK, "rules", "Rules", view)
}

func submitRules(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	view, err := newRulesView(ctx, e.Reader)
	if err != nil {
		return reply{}, err
	}
	var given *rules.Rules
	if v.form.Has("source") {
		view.Source.Value = withUnixLines(v.form.Get("source"))
		if given, err = rules.Parse("line", view.Source.Value); err != nil {
			view.Source.Error = strings.ReplaceAll(err.Error(), "line:", "Line ")
		}
	} else {
		draft := readDraft(v)
		var mistakes map[rules.DraftField]error
		given, mistakes = draft.Parse(view.Stored)
		view.Form = newRulesForm(draft, mistakes)
		if whole := mistakes[rules.DraftField{}]; whole != nil {
			view.Problem = sentence(whole.Error())
		}
	}
	if given == nil {
		view.Problem = cmp.Or(view.Problem, "Nothing was stored. Correct what is marked below.")
		return render(v, http.StatusUnprocessableEntity, "rules", "Rules", view)
	}
	return applyRules(ctx, v, e, view, given)
}

func tryRulesFile(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	view, err := newRulesView(ctx, e.Reader)
	if err != nil {
		return reply{}, err
	}
	view.FileError = chooseFiles
	if len(v.files) > 0 {
		given, err := e.ReadRules(ctx, v.files[0])
		if err == nil {
			view.FileError, view.Source.Value = "", withUnixLines(given.Source)
			given.Source = view.Source.Value // as the form will send it back
			return applyRules(ctx, v, e, view, given)
		} else if statusOf(err) == 0 {
			return reply{}, err
		}
		view.FileError = err.Error()
	}
	view.Form, view.Problem = newRulesForm(view.Stored.Draft(), nil), "The file was not read. See why below."
	return render(v, http.StatusUnprocessableEntity, "rules", "Rules", view)
}

// applyRules saves rules whose effect the person has seen, and shows the effect of any others.
func applyRules(ctx context.Context, v *visit, e *office.Editor, view rulesView, given *rules.Rules) (reply, error) {
	effect, err := tryRules(ctx, v, e, given)
	if err == nil && v.form.Get("save") == effect.Fingerprint {
		if _, err = e.SetRules(ctx, v.call.Version, given, admissions.RulesOptions{}); err == nil {
			return redirect(v.callURL().To("rules"), "Saved the rules. They count from the next round."), nil
		}
	}
	switch {
	case statusOf(err) != 0:
		view.Problem = v.explain(err)
		return render(v, statusOf(err), "rules", "Rules", view)
	case err != nil:
		return reply{}, err
	case v.form.Has("save"):
		view.Problem = "Nothing was stored, because the rules or the students changed after your preview. " +
			"This is the effect now."
	}
	if view.Form != nil && effect.Difference != "" && view.Stored.HasComments() {
		effect.Warnings = append(effect.Warnings,
			"Saving from this form drops the comments in the rules' text. To keep them, edit the rules as text.")
	}
	view.Effect = effect
	return render(v, statusIf(view.Problem), "rules", "Rules", view)
}

func tryRules(ctx context.Context, v *visit, e *office.Editor, given *rules.Rules) (_ *rulesEffect, err error) {
	effect, hash := &rulesEffect{}, sha256.New()
	fmt.Fprintln(hash, given.Source)
	note := func(c admissions.ScoreChange) error {
		fmt.Fprintln(hash, c.Student, c.University.Code, c.ScoreAfter, c.EligibilityAfter)
		if len(effect.Examples) < report.PageSize {
			effect.Examples = append(effect.Examples, c)
		}
		return nil
	}
	effect.RulesSet, err = e.SetRules(ctx, v.version(), given, admissions.RulesOptions{DryRun: true, EachChange: note})
	effect.Fingerprint = fmt.Sprintf("%x", hash.Sum(nil))
	if effect.TurnsScores {
		effect.Warnings = append(effect.Warnings, turnsScores)
	}
	for _, warning := range given.Warnings {
		effect.Warnings = append(effect.Warnings, sentence(warning.Err.Error()))
	}
	effect.Warnings = append(effect.Warnings, problemLines(effect.Problems)...)
	return effect, err
}

const turnsScores = "These rules turn the order round: who went first now goes last."

func problemLines(problems rules.Problems) []string {
	return problems.Lines(func(p *rules.SharedProblem) string { return sentence(p.String()) })
}
