package web

import (
	"context"
	"net/http"

	"erasmus/internal/applicant"
	"erasmus/internal/locale"
	"erasmus/internal/report/page"
)

// enrolment is one of a student's calls, with what it needs of them now.
type enrolment struct {
	Name, Title, State, Deadline string
	Steps                        []link // the first is the next
	IsDue                        bool
}

func (s *Server) showHome(ctx context.Context, v *visit) (reply, error) {
	if v.person.Name == "" {
		return s.showSignIn(v, http.StatusOK, signInView{})
	}
	records, err := s.office.Enrolments(ctx, v.person)
	if err != nil {
		return reply{}, err
	} else if len(records) == 0 && v.person.IsStaff() {
		return redirect(officePath, ""), nil
	}
	calls := make([]enrolment, len(records))
	for i, record := range records {
		calls[i] = newEnrolment(v.language, record)
	}
	return renderMy(v, http.StatusOK, "my_home", v.language.Home.Title.With(), nil, calls)
}

func newEnrolment(l *locale.Language, r *applicant.Record) enrolment {
	t, paths, window := l.Home, pathsOf(r.Call), r.Window()
	e := enrolment{Name: r.Call, Title: r.Title()}
	step := func(label locale.Phrase, url string) { e.Steps = append(e.Steps, link{Label: label.With(), URL: url}) }
	switch {
	case r.IsWithdrawn():
		e.State = l.Application.Withdrawn.With()
		step(t.SeeApplication, paths.ApplicationURL)
	case r.MayAnswer() && r.Answer() == "":
		e.State, e.IsDue = t.NeedsAnswer.With(), true
		step(t.SeeAndAnswer, paths.ResultURL)
	case r.HasResult():
		e.State = t.HasResult.With()
		step(t.SeeResult, paths.ResultURL)
	case !r.HasApplied() && window.IsOpen():
		e.State, e.IsDue = t.NotApplied.With(), true
		step(t.Apply, paths.ApplicationURL)
	case !r.HasApplied():
		e.State = t.NotOpen.With()
	case window.IsOpen():
		e.State = t.Applied.With()
	default:
		e.State = t.Awaiting.With()
		step(t.SeeApplication, paths.ApplicationURL)
	}
	if window.IsOpen() && r.HasApplied() {
		step(t.Change, paths.ApplicationURL)
	}
	if r.MayAnswer() {
		e.Deadline = answerDeadline(l, r)
	} else if window.IsOpen() {
		e.Deadline = describeWindow(l, r)
	}
	return e
}

func (s *Server) showPublicResults(ctx context.Context, v *visit) (reply, error) {
	html, err := s.office.PublicResults(ctx, v.callName())
	answer := pageReply(http.StatusOK, html)
	answer.policy = page.Policy() + "; frame-ancestors 'none'"
	return answer, err
}
