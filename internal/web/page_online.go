package web

import (
	"context"
	"errors"
	"net/url"
	"strings"
	"time"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/report"
)

type onlineView struct {
	*report.OnlineState
	Problem           string
	Warnings, Columns []string
	Unanswered        int
	PublicURL         string
	Invitations       pager

	Until, Students, AnswerBy, Deadline, Reason field
	Email                                       *menu // if the column has to be named
	Public                                      checkbox
}

// When shows a time in the call's zone.
func (view onlineView) When(t time.Time) string { return call.FormatTime(t, view.Zone) }

// IsOpen reports whether everyone may apply.
func (view onlineView) IsOpen() bool { return view.Now.Before(view.OpenUntil) }

func showOnline(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderOnline(ctx, v, r, nil)
}

func renderOnline(ctx context.Context, v *visit, r *office.Reader, refused error) (reply, error) {
	state, err := r.Online(ctx, v.query.Get("after"))
	if err != nil {
		return reply{}, err
	}
	outstanding, err := r.Outstanding(ctx)
	if err != nil {
		return reply{}, err
	}
	view := newOnlineView(v, state)
	view.Unanswered = outstanding.Unanswered
	invalid, _ := errors.AsType[call.InvalidError](refused)
	switch {
	case refused == nil:
	case isA[call.TimeError](refused):
		for _, f := range []*field{&view.Until, &view.AnswerBy, &view.Deadline} {
			if v.form.Has(f.Name) {
				f.Error = v.explain(refused)
			}
		}
	case isA[call.UnknownStudentError](refused):
		view.Students.Error = v.explain(refused)
	case invalid.Field == call.ReasonField:
		view.Reason.Error = v.explain(refused)
	default:
		view.Problem = v.explain(refused)
	}
	if refused != nil && view.Problem == "" {
		view.Problem = "Nothing was stored. Correct what is marked below."
	}
	return render(v, formStatus(refused), "online", "Online", view)
}

func newOnlineView(v *visit, state *report.OnlineState) onlineView {
	timeField := func(name, label, hint string) field {
		return field{
			Name: name, Label: label, Value: v.text(name), Type: "datetime-local", IsRequired: hint == "",
			Hint: strings.TrimSpace("It is now " + call.FormatTime(state.Now, state.Zone) + ". " + hint),
		}
	}
	view := onlineView{
		OnlineState: state, Warnings: sentences(locale.Unreachable(state.Unreachable)),
		Columns: sentences(locale.Visible(state.Visible)), PublicURL: pathsOf(v.call.Name).PublicURL,
		Until:    timeField("until", "Take applications until", ""),
		AnswerBy: timeField("answer-by", "Deadline for answers", "Without one, answers stay open."),
		Deadline: timeField("deadline", "New deadline", ""),
		Students: field{
			Name: "students", Label: "Only for these students", Value: v.text("students"),
			Hint: "Their ids, one on each line. They can then change everything, even after a publication.",
		},
		Reason: field{
			Name: "reason", Label: "Reason", Value: v.text("reason"), Hint: "It goes in the log.", IsRequired: true,
		},
		Public: checkbox{"public", "Also let anyone see the results, by id only", v.form.Has("public")},
	}
	if state.EmailColumn == "" && len(state.EmailCandidates) != 1 && len(state.KeptColumns) > 0 {
		view.Email = &menu{
			Name: "email", Label: "Column with the students' addresses", Options: []option{{Label: "Choose…"}},
		}
		for _, header := range state.KeptColumns {
			view.Email.Options = append(view.Email.Options, option{header, header, header == v.form.Get("email")})
		}
	}
	if last := len(state.Waiting) - 1; last+1 == report.PageSize {
		view.Invitations.Next = v.callURL().To("online?after=" + url.QueryEscape(state.Waiting[last].ID) + "#invited")
	}
	if view.Invitations.Label = "Invitations"; v.query.Has("after") {
		view.Invitations.Previous = v.callURL().To("online#invited")
	}
	return view
}

// WithID lets a page have the same menu in two forms.
func (m menu) WithID(id string) menu {
	m.ID = id
	return m
}

func sentences(texts []string) []string {
	for i, text := range texts {
		texts[i] = sentence(text)
	}
	return texts
}

// online makes a handler of a button on that page, which says what it has done and how many mails it has queued.
func online(press func(context.Context, *visit, *office.Editor) (notice string, mails int, _ error)) handler {
	return editing(func(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
		notice, mails, err := press(ctx, v, e)
		if statusOf(err) != 0 {
			return renderOnline(ctx, v, e.Reader, err)
		} else if err != nil {
			return reply{}, err
		}
		return redirect(v.callURL().To("online"), sentence(notice)+mailNotice(ctx, e.Reader, mails)), nil
	})
}

// mailNotice follows a sentence about a change that is stored, whatever happens here.
func mailNotice(ctx context.Context, r *office.Reader, mails int) string {
	if mails == 0 {
		return ""
	}
	notice := " Queued " + count(mails, "mail") + "."
	if hasSender, err := r.HasSender(ctx); err == nil && !hasSender {
		notice += " No server is sending mail, so nobody is told until your IT staff set that up."
	}
	return notice
}

func openApplications(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	opts := admissions.OpenOptions{
		Until: v.text("until"), Students: v.lines("students"), EmailColumn: v.form.Get("email"),
	}
	opened, err := e.Open(ctx, v.version(), opts)
	if err != nil {
		return "", 0, err
	}
	return locale.Opened(opened), 0, nil
}

func closeApplications(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	return "applications are closed", 0, e.Close(ctx, v.version())
}

func publish(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	round, err := v.round()
	if err != nil {
		return "", 0, err
	}
	published, err := e.Publish(ctx, v.version(), admissions.PublishOptions{
		Round: round, AnswerBy: v.text("answer-by"), Public: new(v.form.Has("public")),
		EmailColumn: v.form.Get("email"),
	})
	return locale.Publication(published), published.Mails, err
}

func setDeadline(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	published, err := e.SetDeadline(ctx, v.version(), v.text("deadline"))
	return locale.Publication(published), published.Mails, err
}

func setPublic(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	published, err := e.SetPublic(ctx, v.version(), v.text("is-public") == "yes")
	return locale.Publication(published), 0, err
}

func unpublish(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	unpublished, err := e.Unpublish(ctx, v.version(), v.text("reason"))
	notice := locale.Unpublished(unpublished)
	if unpublished.Void != nil {
		notice += ". The log lists the answers that are void"
	}
	return notice, unpublished.Mails, err
}

func retryMail(ctx context.Context, v *visit, e *office.Editor) (string, int, error) {
	mails, err := e.RetryMail(ctx, v.version())
	return "the mail that failed will be tried again", int(mails), err
}
