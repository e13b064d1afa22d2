package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"time"

	"erasmus/internal/admissions"
	"erasmus/internal/office"
	"erasmus/internal/postgres"
)

// serve takes a request through a route: who asks, what they sent, the handler, and its reply.
func (s *Server) serve(route route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		v := &visit{request: r, query: r.URL.Query(), log: s.config.Log, language: s.languageOf(r)}
		v.claim = &claim{room: s.studentsRoom}
		if route.audience == staff {
			v.claim.room = s.staffRoom
		}
		defer v.claim.release()
		if r.Method == http.MethodGet {
			v.notice = s.takeNotice(w, r)
		}
		answer, err := s.answer(w, v, route)
		if err != nil {
			answer = s.showError(v, err)
		}
		s.send(w, r, answer)
	})
}

func (s *Server) answer(w http.ResponseWriter, v *visit, route route) (_ reply, err error) {
	ctx := v.request.Context()
	door := &s.lanes.identifying
	if route.audience == staff {
		door = &s.lanes.console
	}
	if v.person, v.viaProxy, err = s.identify(v.request, door); err != nil {
		return reply{}, err
	}
	v.claim.person = v.person.Name
	switch {
	case route.audience == anyone:
	case v.person.Name == "" && v.request.Method != http.MethodPost:
		return redirect("/", ""), nil
	case v.person.Name == "":
		return reply{}, errSignedOut
	case route.audience == staff && !v.person.IsStaff():
		return reply{}, errNotStaff
	}
	if err := v.readForm(w, route); err != nil {
		return reply{}, err
	} else if route.audience != staff {
		return s.answerOutsideConsole(ctx, v, route)
	}

	var progress progressNote
	if v.desk, err = s.office.Desk(v.person, office.Request{Key: v.key(), Progress: progress.set}); err != nil {
		return reply{}, err
	} else if route.work == "" {
		return route.handle(ctx, v)
	}
	v.request = v.request.Clone(ctx) // net/http may reuse its own while the work goes on
	return s.startWork(ctx, v, route, &progress), nil
}

func (s *Server) answerOutsideConsole(ctx context.Context, v *visit, route route) (reply, error) {
	handle := func(ctx context.Context) (reply, error) { return route.handle(ctx, v) }
	if route.lane == nil {
		return handle(ctx)
	}
	answer, err := inLane(ctx, route.lane, handle)
	if errors.Is(err, admissions.ErrLocked) {
		answer, err = inLane(ctx, &s.lanes.heldUp, func(ctx context.Context) (reply, error) {
			return admissions.WhileLocked(ctx, func() (reply, error) { return handle(ctx) })
		})
	}
	if err == nil && route.audience == signedIn && answer.Page != "" { // a form that was stored has no page
		v.claim.release()
		v.claim.room, v.files = s.repliesRoom, nil
		err = v.claim.add(int64(len(answer.Page)))
	}
	return answer, err
}

// doWork runs a form's handler. If the same form has been stored, by this request or another, that is the answer.
func (s *Server) doWork(ctx context.Context, v *visit, handle handler) (answer reply) {
	defer func() { // net/http would do this, but we are outside its goroutine
		if cause := recover(); cause != nil {
			answer = s.showError(v, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	answer, err := handle(ctx, v)
	if err == nil && answer.Status < http.StatusBadRequest {
		return answer
	}
	if ctx.Err() != nil && postgres.FailureOf(err) == postgres.TimedOut { // it was we who cancelled the query
		err = fmt.Errorf("%w: %w", ctx.Err(), err)
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	if name, stored, _ := v.desk.WasStored(ctx); stored { // if we cannot tell, the refusal stands
		return redirect(v.pageAbout(ctx, name), "That form was sent twice, and done once. This is how things stand.")
	}
	if err != nil {
		return s.showError(v, err)
	}
	return answer
}

// pageAbout is the page that shows what a form was about, in the call of the given name.
func (v *visit) pageAbout(ctx context.Context, name string) string {
	switch _, err := v.desk.Reader(ctx, name); {
	case err != nil:
		return officePath
	case v.query.Has("id"):
		return callURL(name).Student(v.query.Get("id"))
	case v.query.Has("code"):
		return callURL(name).University(v.query.Get("code"))
	}
	return callURL(name).String()
}

func (s *Server) serveHealth(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), 3*time.Second)
	defer cancel()
	if err := s.office.Ping(ctx); err != nil {
		http.Error(w, "the database does not answer", http.StatusServiceUnavailable)
		return
	}
	_, _ = fmt.Fprintln(w, "ok") // nobody is left to tell
}
