package web

import (
	"cmp"
	"encoding/base64"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"erasmus/internal/office"
	"erasmus/internal/tempfile"
	"erasmus/internal/usertext"
)

// reply is a handler's answer: a page, a redirection or a download. It is a value, so that a job can store it.
type reply struct {
	office.Outcome
	refresh bool // the browser should ask again in a moment
	cookies []*http.Cookie
	policy  string // of content security, if it is not the usual one

	file     *tempfile.File
	fileName string // without a file, the Page is what is downloaded
}

func pageReply(status int, page string) reply {
	return reply{Outcome: office.Outcome{Status: status, Page: page}}
}

// redirect leads to a page, which shows the notice.
func redirect(location, notice string) reply {
	return reply{Outcome: office.Outcome{Status: http.StatusSeeOther, Location: location, Notice: notice}}
}

func (s *Server) send(w http.ResponseWriter, r *http.Request, answer reply) {
	allowTime(w, formTime)
	for _, cookie := range answer.cookies {
		http.SetCookie(w, cookie)
	}
	header := w.Header()
	switch {
	case answer.fileName != "":
		content := io.ReadSeeker(strings.NewReader(answer.Page))
		if answer.file != nil {
			defer answer.file.Close()
			content = answer.file
		}
		allowTime(w, transferTime)
		header.Set("Content-Type", "application/octet-stream")
		header.Set("Content-Disposition",
			mime.FormatMediaType("attachment", map[string]string{"filename": answer.fileName}))
		r.Header.Del("Range") // the next request would get a part of another file
		http.ServeContent(w, r, "", time.Time{}, content)
	case answer.Location != "":
		if answer.Notice != "" {
			notice := base64.RawURLEncoding.EncodeToString([]byte(usertext.Shorten(answer.Notice, 700)))
			http.SetCookie(w, s.cookie(noticeCookie, notice, time.Minute))
		}
		header.Set("Location", answer.Location)
		w.WriteHeader(answer.Status)
	default:
		if answer.policy != "" {
			header.Set("Content-Security-Policy", answer.policy)
		}
		if answer.refresh {
			header.Set("Refresh", "1")
		}
		if answer.Status == http.StatusServiceUnavailable {
			header.Set("Retry-After", "5")
		}
		header.Set("Content-Type", "text/html; charset=utf-8")
		w.WriteHeader(answer.Status)
		_, _ = io.WriteString(w, answer.Page) // nobody is left to tell
	}
}

// takeNotice returns what the last form said, once.
func (s *Server) takeNotice(w http.ResponseWriter, r *http.Request) string {
	notice, _ := base64.RawURLEncoding.DecodeString(s.cookieValue(r, noticeCookie)) // a garbled one says nothing
	if len(notice) > 0 {
		http.SetCookie(w, s.cookie(noticeCookie, "", 0))
	}
	return string(notice)
}

// The purposes of our cookies.
const (
	sessionCookie  = "session"
	noticeCookie   = "notice"
	ssoCookie      = "sso"
	codeCookie     = "code"
	languageCookie = "language"
)

// cookie removes the one that the browser has if its life is 0.
func (s *Server) cookie(purpose, value string, life time.Duration) *http.Cookie {
	return &http.Cookie{ //nolint:gosec // it is Secure unless the server is on loopback, where there is no https
		Name: s.cookieName(purpose), Value: value, Path: "/", MaxAge: cmp.Or(int(life.Seconds()), -1),
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: s.isSecure(),
	}
}

// cookieName has the prefix that keeps the university's other sites from setting it, and the port, since
// browsers share a host's cookies among its ports.
func (s *Server) cookieName(purpose string) string {
	name := "erasmus" + s.config.URL.Port() + "-" + purpose
	if s.isSecure() {
		return "__Host-" + name
	}
	return name
}

func (s *Server) cookieValue(r *http.Request, purpose string) string {
	if cookie, err := r.Cookie(s.cookieName(purpose)); err == nil {
		return cookie.Value
	}
	return ""
}
