package web

import (
	"context"
	"encoding/base64"
	"errors"
	"net/http"
	"strings"

	"erasmus/internal/access"
)

type codeView struct {
	Email   access.Address
	Problem string
}

// askForCode answers in the same way whether or not the address is known.
func (s *Server) askForCode(ctx context.Context, v *visit) (reply, error) {
	t := v.language.SignIn
	address, err := access.ParseAddress(v.text("email"))
	if s.config.Mail == nil {
		return s.showSignIn(v, http.StatusConflict, signInView{})
	} else if err != nil {
		return s.showSignIn(v, http.StatusUnprocessableEntity, signInView{EmailError: t.NoAddress.With()})
	}
	browser, _ := s.codeRequestOf(v.request)
	browser, err = s.access.AskForCode(ctx, access.CodeRequest{
		Address: address, Browser: browser, Client: s.clientOf(v.request), Language: v.language.Code,
	})
	if errors.Is(err, access.ErrTooManyCodes) {
		return renderCode(v, http.StatusTooManyRequests, codeView{address, t.TooManyCodes.With()})
	}
	s.config.Mail.Hurry()
	answer, value := redirect(codePath, ""), string(browser)+"."+base64.RawURLEncoding.EncodeToString([]byte(address))
	answer.cookies = []*http.Cookie{s.cookie(codeCookie, value, access.CodeLife)}
	return answer, err
}

// codeRequestOf gives the token of a browser that has asked for a code, and the address that it last named.
func (s *Server) codeRequestOf(r *http.Request) (access.Token, access.Address) {
	browser, encoded, _ := strings.Cut(s.cookieValue(r, codeCookie), ".")
	decoded, _ := base64.RawURLEncoding.DecodeString(encoded) // a garbled one is no address
	address, _ := access.ParseAddress(string(decoded))
	return access.Token(browser), address
}

func (s *Server) showCode(_ context.Context, v *visit) (reply, error) {
	if _, address := s.codeRequestOf(v.request); address != "" {
		return renderCode(v, http.StatusOK, codeView{Email: address})
	}
	return redirect("/", ""), nil
}

func renderCode(v *visit, status int, view codeView) (reply, error) {
	return renderMy(v, status, "my_code", v.language.SignIn.CodeTitle.With(), nil, view)
}

func (s *Server) useCode(ctx context.Context, v *visit) (reply, error) {
	address, err := access.ParseAddress(v.text("email"))
	if err != nil {
		return s.showSignIn(v, http.StatusUnprocessableEntity,
			signInView{EmailError: v.language.SignIn.NoAddress.With()})
	}
	browser, _ := s.codeRequestOf(v.request)
	session, err := s.access.UseCode(ctx, address, browser, v.text("code"))
	switch {
	case errors.Is(err, access.ErrWrongCode) && v.person.Address == address: // the second of two taps
		return redirect("/", ""), nil
	case errors.Is(err, access.ErrWrongCode):
		return renderCode(v, http.StatusUnprocessableEntity, codeView{address, v.language.SignIn.WrongCode.With()})
	case err != nil:
		return reply{}, err
	}
	answer, err := s.signIn(ctx, v, session)
	answer.cookies = append(answer.cookies, s.cookie(codeCookie, "", 0))
	return answer, errors.Join(err, s.access.SetLanguage(ctx, address, v.language.Code))
}
