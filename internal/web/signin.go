package web

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/access/sso"
	"erasmus/internal/locale"
	"erasmus/internal/refusal"
)

// LinkURL is the address of a sign-in link.
func LinkURL(server *url.URL, token access.Token) string {
	return server.String() + linkPath + "?token=" + string(token)
}

var errProxyHeader = refusal.New(refusal.Forbidden,
	"your university's sign-in did not give us one e-mail address for you; tell your IT staff")

// identify says who sent a request, with their rights as they are now. That is nobody if they are not signed in.
func (s *Server) identify(r *http.Request, lane *lane) (_ access.Person, viaProxy bool, _ error) {
	if named := strings.Join(r.Header.Values(s.config.ProxyHeader), ","); named != "" && s.isProxy(peerOf(r)) {
		address, err := access.ParseAddress(named)
		if err != nil {
			return access.Person{}, true, errProxyHeader
		}
		person, err := inLane(r.Context(), lane, func(ctx context.Context) (access.Person, error) {
			return s.access.Person(ctx, address)
		})
		return person, true, err
	}
	token := access.Token(s.cookieValue(r, sessionCookie))
	if token == "" {
		return access.Person{}, false, nil
	} else if s.ownerSessions.Has(token) {
		rights := access.Rights{Role: access.Office, EveryCall: true}
		return access.Person{Name: s.config.Owner, Rights: rights}, false, nil
	}
	person, err := inLane(r.Context(), lane, func(ctx context.Context) (access.Person, error) {
		return s.access.SignedIn(ctx, token)
	})
	if errors.Is(err, access.ErrUnknownToken) {
		return access.Person{}, false, nil
	}
	return person, false, err
}

type signInView struct {
	Problem, Email, EmailError string
	HasSSO, HasMail, HasOwner  bool
}

func (s *Server) showSignIn(v *visit, status int, view signInView) (reply, error) {
	view.HasSSO, view.HasMail, view.HasOwner = s.sso != nil, s.config.Mail != nil, s.config.Owner != ""
	view.Email = v.text("email")
	return renderMy(v, status, "my_signin", v.language.SignIn.Title.With(), nil, view)
}

type linkView struct {
	Name  string
	Token access.Token
}

// showLink only shows a button, since mail scanners and chat programs follow links.
func (s *Server) showLink(ctx context.Context, v *visit) (reply, error) {
	view := linkView{Name: s.config.Owner, Token: access.Token(v.query.Get("token"))}
	if !s.ownerLinks.Has(view.Token) {
		address, err := s.access.LinkOwner(ctx, view.Token)
		if err != nil {
			return s.refuseSignIn(v, err)
		}
		view.Name = string(address)
	}
	return renderMy(v, http.StatusOK, "my_link", v.language.SignIn.Title.With(), nil, view)
}

func (s *Server) useLink(ctx context.Context, v *visit) (reply, error) {
	token := access.Token(v.form.Get("token"))
	if s.ownerLinks.Use(token) {
		return s.signIn(ctx, v, s.ownerSessions.Issue(access.SessionLife, true))
	}
	session, err := s.access.UseLink(ctx, token)
	if err != nil {
		return s.refuseSignIn(v, err)
	}
	return s.signIn(ctx, v, session)
}

func (s *Server) refuseSignIn(v *visit, err error) (reply, error) {
	if refusal.KindOf(err) == 0 {
		return reply{}, err
	}
	problem := sentence(err.Error())
	if errors.Is(err, access.ErrUnknownToken) {
		problem = v.language.SignIn.UsedLink.With()
	} else if v.language != locale.English() { // the log has the cause
		problem = v.language.SignIn.UniversityRefused.With()
	}
	return s.showSignIn(v, http.StatusForbidden, signInView{Problem: problem})
}

// signIn replaces any session that the browser had.
func (s *Server) signIn(ctx context.Context, v *visit, session access.Token) (reply, error) {
	answer := redirect("/", "")
	answer.cookies = []*http.Cookie{s.cookie(sessionCookie, string(session), access.SessionLife)}
	return answer, s.endSession(ctx, v)
}

func (s *Server) signOut(ctx context.Context, v *visit) (reply, error) {
	answer := redirect("/", v.language.Frame.SignedOut.With())
	answer.cookies = []*http.Cookie{s.cookie(sessionCookie, "", 0)}
	return answer, s.endSession(ctx, v)
}

func (s *Server) endSession(ctx context.Context, v *visit) error {
	token := access.Token(s.cookieValue(v.request, sessionCookie))
	if s.ownerSessions.Use(token) {
		return nil
	}
	return s.access.EndSession(ctx, token)
}

func (s *Server) beginSSO(ctx context.Context, v *visit) (reply, error) {
	if s.sso == nil {
		return showNotFound(ctx, v)
	}
	location, attempt, err := s.sso.Begin(ctx)
	if err != nil {
		return s.failSSO(v, err)
	}
	answer, secrets := redirect(location, ""), attempt.State+"."+attempt.Nonce+"."+attempt.Verifier
	answer.cookies = []*http.Cookie{s.cookie(ssoCookie, secrets, 15*time.Minute)}
	return answer, nil
}

func (s *Server) finishSSO(ctx context.Context, v *visit) (reply, error) {
	if s.sso == nil {
		return showNotFound(ctx, v)
	}
	var attempt sso.Attempt
	if secrets := strings.Split(s.cookieValue(v.request, ssoCookie), "."); len(secrets) == 3 {
		attempt = sso.Attempt{State: secrets[0], Nonce: secrets[1], Verifier: secrets[2]}
	}
	address, err := s.sso.Finish(ctx, attempt, v.query)
	if errors.Is(err, sso.ErrOtherAttempt) && v.person.Name != "" { // the back button, or a second tab
		return redirect("/", ""), nil
	} else if err != nil {
		answer, showErr := s.failSSO(v, err)
		if !errors.Is(err, sso.ErrOtherAttempt) { // a code is for one try, even if the page is reloaded
			answer.cookies = append(answer.cookies, s.cookie(ssoCookie, "", 0))
		}
		return answer, showErr
	}
	session, err := s.access.StartSession(ctx, address)
	if err != nil {
		return reply{}, err
	}
	answer, err := s.signIn(ctx, v, session)
	answer.cookies = append(answer.cookies, s.cookie(ssoCookie, "", 0))
	return answer, err
}

// failSSO tells the person the kind of problem, and the log its details.
func (s *Server) failSSO(v *visit, err error) (reply, error) {
	s.config.Log.Warn("single sign-on failed", "error", err)
	if refused, ok := errors.AsType[refusal.Refusal](err); ok {
		return s.refuseSignIn(v, refused)
	}
	return s.showSignIn(v, http.StatusBadGateway, signInView{Problem: v.language.SignIn.UniversityFailed.With()})
}
