package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/applicant"
	"erasmus/internal/locale"
	"erasmus/internal/store"
)

// The files whose names start with my_ are the students' pages. They are in the visitor's language, as are the pages
// that lead in, and show no error in its own words.

// myFrame is what each of those pages has around its own view.
type myFrame[View any] struct {
	*locale.Language
	Others []*locale.Language // that the visitor can switch to
	Here   string             // where they then come back to

	Title, Notice string
	Person        access.Person
	CanSignOut    bool

	Call *myCall // nil on a page that is about none
	View View
}

// myCall is the call that a student's page is about.
type myCall struct {
	*applicant.Record
	myPaths
	IsResult bool // the page at hand, rather than the application
}

// myPaths is the addresses of a student's pages in one call, for themselves or for staff who look on.
type myPaths struct {
	ApplicationURL, ResultURL, AnswerURL, PublicURL string
	BackURL                                         string // to the console; empty for the student

	file string
}

func pathsOf(name string) myPaths {
	base := "/calls/" + pathSegment(name)
	return myPaths{
		ApplicationURL: base + "/application", ResultURL: base + "/result", AnswerURL: base + "/answer",
		PublicURL: base + "/results", file: base + "/file?",
	}
}

// FileURL is the address of what the student has sent for a question.
func (p myPaths) FileURL(header string) string { return p.file + "column=" + url.QueryEscape(header) }

func renderMy[View any](v *visit, status int, name, title string, c *myCall, view View) (reply, error) {
	f := myFrame[View]{
		Language: v.language, Here: "/", Title: title, Notice: v.notice, Person: v.person,
		CanSignOut: v.person.Name != "" && !v.viaProxy, Call: c, View: view,
	}
	for _, language := range locale.Languages() {
		if language != v.language {
			f.Others = append(f.Others, language)
		}
	}
	switch {
	case v.request.URL.Path == ssoCallbackPath: // whose code is spent
	case v.request.Method == http.MethodGet:
		f.Here = v.request.URL.RequestURI()
	case c != nil && c.IsResult:
		f.Here = c.ResultURL
	case c != nil:
		f.Here = c.ApplicationURL
	case name == "my_code":
		f.Here = codePath
	}
	var page strings.Builder
	if err := templates()[name].ExecuteTemplate(&page, "my-frame", f); err != nil {
		return reply{}, err
	}
	return pageReply(status, page.String()), nil
}

// languageOf goes by the switch, or else by the browser.
func (s *Server) languageOf(r *http.Request) *locale.Language {
	return cmp.Or(locale.ByCode(s.cookieValue(r, languageCookie)), locale.Preferred(r.Header.Get("Accept-Language")))
}

func (s *Server) switchLanguage(ctx context.Context, v *visit) (reply, error) {
	const year = 365 * 24 * time.Hour
	v.language = cmp.Or(locale.ByCode(v.text("language")), v.language)
	back, err := url.Parse(v.text("back"))
	if err != nil || !strings.HasPrefix(back.Path, "/") || strings.HasPrefix(back.Path, "//") {
		back = &url.URL{Path: "/"}
	}
	answer := redirect((&url.URL{Path: back.Path, RawPath: back.RawPath, RawQuery: back.RawQuery}).RequestURI(), "")
	answer.cookies = []*http.Cookie{s.cookie(languageCookie, v.language.Code, year)}
	return answer, s.access.SetLanguage(ctx, v.person.Address, v.language.Code)
}

type myErrorView struct {
	Message   string
	MayReload bool
}

// showMyError says only what kind of trouble it is, since an error's own words may be about anything in the call.
func showMyError(v *visit, status int, err error) (reply, error) {
	t := v.language.Errors
	title, message, mayReload := t.RefusedTitle, t.Refused, false
	switch {
	case status == http.StatusNotFound:
		title, message = t.NotFoundTitle, t.NotFound
	case errors.Is(err, errSignedOut):
		message = t.SignedOut
	case errors.Is(err, errProxyHeader):
		message = v.language.SignIn.UniversityRefused
	case status == http.StatusRequestEntityTooLarge:
		message = t.TooLarge
	case isA[store.CommitInDoubtError](err):
		title, message = t.FailedTitle, t.Unsure
	case errors.Is(err, errBusy) && v.request.Method == http.MethodPost:
		title, message = t.BusyTitle, t.BusyNotStored
	case errors.Is(err, errBusy):
		title, message, mayReload = t.BusyTitle, t.Busy, true
	case status >= http.StatusInternalServerError:
		title, message = t.FailedTitle, t.Failed
	}
	return renderMy(v, status, "my_error", title.With(), nil, myErrorView{message.With(), mayReload})
}
