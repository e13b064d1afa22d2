package web

import (
	"context"
	"errors"
	"fmt"
	"html/template"
	"slices"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/rules"
	"erasmus/internal/usertext"
)

type applicationView struct {
	applicant.Prospects
	Window   string // what the student may do, and until when
	HasForm  bool
	MaySave  bool
	Version  string
	Saved    []hostView
	Problems []string // of the form as a whole

	Questions, Files []questionView
	Choices          []hostView
	ChoiceProblems   []string
	MaxChoices       int
	HasLimit         bool
	GivesUp          bool // the box that confirms it is ticked

	Search    string
	Listed    template.HTML
	Found     int
	IsPartial bool // the page does not have every university
	HasMore   bool // nor every one that was found
}

type questionView struct {
	rules.Question
	ID, Name, Value, Error string
	IsFixed, IsOffices     bool
	File                   applicant.StoredFile
}

// renderApplication shows a form that is not saved, or with nil what is stored.
func renderApplication(
	ctx context.Context, v *visit, pages office.StudentPages, paths myPaths, form *applicant.Form, refused error,
) (reply, error) {
	own, err := pages.Application(ctx, form)
	if err != nil {
		return reply{}, err
	}
	l, isLookingOn := v.language, paths.BackURL != ""
	view := applicationView{
		Prospects: own.Prospects, Window: describeWindow(l, own.Record), MaxChoices: own.MaxChoices(),
		MaySave: own.Window().IsOpen() && !isLookingOn, Search: v.text("search"), Version: own.Saved.Version,
		HasForm: own.Window().IsOpen() || form != nil || !own.Online.IsOnline(),
	}
	if form == nil {
		form = &own.Saved
	} else if !errors.Is(refused, applicant.ErrStale) { // once they are told, saving again is a decision
		view.Version = form.Version
	}
	view.HasLimit = view.MaxChoices < min(len(own.Hosts), call.MaxChoices)
	view.GivesUp = own.HasSeat() && form.GivesUp == own.Seat.Code
	if err := view.addHosts(ctx, l, own, form.Choices); err != nil {
		return reply{}, err
	}
	view.addQuestions(l, own.Record, *form)
	view.addProblems(l, refused)
	view.IsNew = view.IsNew || refused != nil
	if len(form.Files) > 0 && !v.form.Has("script") { // which keeps the files chosen
		view.Problems = append(view.Problems, l.Application.ChooseFileAgain.With())
	}
	c := &myCall{Record: own.Record, myPaths: paths}
	return renderMy(v, formStatus(refused), "my_application", l.Frame.Application.With(), c, view)
}

func describeWindow(l *locale.Language, r *applicant.Record) string {
	switch t, window := l.Application, r.Window(); {
	case r.IsWithdrawn():
		return t.Withdrawn.With()
	case window.ChoicesOnly:
		return t.ChoicesOnlyUntil.With(l.Time(window.Until, r.Rules.Zone()))
	case window.IsOpen():
		return t.OpenUntil.With(l.Time(window.Until, r.Rules.Zone()))
	case r.Now.Before(r.Online.OpenUntil):
		return t.HasSeat.With()
	default:
		return t.Closed.With()
	}
}

func (view *applicationView) addQuestions(l *locale.Language, r *applicant.Record, form applicant.Form) {
	for i, q := range r.Rules.Questions() {
		shown := questionView{
			Question: q, ID: fmt.Sprintf("question-%d", i+1), Name: questionPrefix + q.Column, Value: r.Cell(q.Column),
			IsFixed: !r.MayChange(q) || !view.HasForm, IsOffices: r.IsOffices(q),
		}
		if q.Type == rules.NumberQuestion {
			shown.Value = l.Decimal(shown.Value)
		}
		if typed, given := form.Answer(q); given && !shown.IsFixed {
			shown.Value = typed
		}
		if q.Type == rules.ChoiceQuestion && shown.Value != "" && !slices.Contains(q.Options, shown.Value) {
			shown.Options = append(slices.Clip(q.Options), shown.Value)
		}
		if shown.File = r.File(q); q.Type == rules.FileQuestion {
			view.Files = append(view.Files, shown)
		} else {
			view.Questions = append(view.Questions, shown)
		}
	}
}

// addProblems puts each beside its field, and lists them all at the top.
func (view *applicationView) addProblems(l *locale.Language, refused error) {
	if refused == nil {
		return
	}
	view.Problems = []string{l.Application.NotStored.With()}
	mistakes, isMistaken := errors.AsType[applicant.FormError](refused)
	if errors.Is(refused, applicant.ErrStale) {
		view.Problems = append(view.Problems, l.Application.Stale.With())
	} else if !isMistaken {
		view.Problems = append(view.Problems, view.Window)
	}
	for _, problem := range mistakes.Problems {
		text := describeFault(l, problem, view.MaxChoices)
		if problem.Column == "" {
			view.ChoiceProblems = append(view.ChoiceProblems, text)
		}
		for _, questions := range [][]questionView{view.Questions, view.Files} {
			if i := slices.IndexFunc(questions,
				func(q questionView) bool { return q.Column == problem.Column }); i >= 0 {
				questions[i].Error, text = text, questions[i].Label+": "+text
			}
		}
		view.Problems = append(view.Problems, text)
	}
}

func describeFault(l *locale.Language, p applicant.Problem, maxChoices int) string {
	t := l.Faults
	if p.Fault == applicant.TooManyChoices {
		return l.Count(t.TooMany, maxChoices)
	}
	return map[applicant.Fault]locale.Phrase{
		applicant.NoChoice: t.NoChoice, applicant.UnknownChoice: t.Unknown, applicant.RepeatedChoice: t.Repeated,
		applicant.IneligibleChoice: t.Ineligible, applicant.DropsSeat: t.DropsSeat, applicant.Unanswered: t.Unanswered,
		applicant.NotTheirs: t.NotTheirs, applicant.TooLong: t.TooLong, applicant.NotANumber: t.NotANumber,
		applicant.NotAnOption: t.NotAnOption, applicant.FileTooLarge: t.FileTooLarge,
		applicant.UnknownFileType: t.FileType,
	}[p.Fault].With(usertext.OneLine(usertext.Shorten(p.University.String(), 200)))
}
