// Package web is the console and the students' pages: HTML that works without JavaScript.
// A handler reads a form, asks package office, and renders a typed view. It holds no SQL and no rule.
package web

import (
	"context"
	"errors"
	"log/slog"
	"math"
	"net"
	"net/http"
	"runtime/debug"
	"sync"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/access/sso"
	"erasmus/internal/applicant"
	"erasmus/internal/office"
	"erasmus/internal/postgres/embedded"
)

// Server serves one database, which other servers and commands may be using too.
type Server struct {
	config Config
	office *office.Office
	access *access.Service
	sso    *sso.Client // nil without single sign-on

	ownerLinks, ownerSessions access.Keyring // which no other server knows

	lanes                   *lanes
	studentsRoom, staffRoom *room // for what they send
	repliesRoom             *room // for what students are sent, which uploads must not crowd out

	work     sync.WaitGroup // what forms have started
	stopping chan struct{}  // closed when that must end
}

// New returns a Server.
func New(config Config, office *office.Office, people *access.Service) *Server {
	s := &Server{
		config: config, office: office, access: people, stopping: make(chan struct{}),
		lanes:        newLanes(office.Connections()),
		studentsRoom: newRoom(2*maxApplicationBytes, maxApplicationBytes),
		staffRoom:    newRoom(maxImportBytes, maxImportBytes),
		repliesRoom:  newRoom(6*applicant.MaxFileBytes, 2*applicant.MaxFileBytes),
	}
	if config.SSO.Issuer != "" {
		s.sso = sso.New(config.SSO, config.URL.JoinPath(ssoCallbackPath).String())
	}
	return s
}

// OwnerLink makes a link that signs in the owner: either once and soon, or for as long as this server runs.
func (s *Server) OwnerLink(once bool) string {
	if once {
		return LinkURL(s.config.URL, s.ownerLinks.Issue(access.LinkLife, true))
	}
	return LinkURL(s.config.URL, s.ownerLinks.Issue(math.MaxInt64, false))
}

// Serve answers requests until ctx ends. It then gives those under way some time to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	const grace = 25 * time.Second
	server := &http.Server{
		Handler:           s.guard(s.router()),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       formTime,
		WriteTimeout:      2 * transferTime, // until the answer is ready, when send shortens it
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),
	}
	ctx, stop := context.WithCancelCause(ctx)
	var running sync.WaitGroup
	running.Go(func() { stop(fatalError{server.Serve(listener)}) })
	running.Go(func() { s.every(ctx, 2*time.Second, func() { s.watchDatabase(ctx, stop) }) })
	running.Go(func() { s.every(ctx, 5*time.Second, func() { s.warnIf(ctx, s.office.PrepareLargeCalls(ctx)) }) })
	running.Go(func() { s.every(ctx, time.Minute, func() { s.warnIf(ctx, s.office.Tidy(ctx)) }) })
	if s.config.Mail != nil {
		running.Go(func() { s.config.Mail.Run(ctx) })
	}
	<-ctx.Done()

	s.config.Log.Info("stopping")
	overdue := time.AfterFunc(grace, func() {
		close(s.stopping)
		_ = server.Close() // Shutdown has closed the listener already
	})
	defer overdue.Stop()
	err := server.Shutdown(context.WithoutCancel(ctx))
	s.work.Wait()
	running.Wait()
	if fatal, ok := errors.AsType[fatalError](context.Cause(ctx)); ok {
		return fatal.error
	}
	return err
}

// fatalError is a reason to stop that nobody asked for.
type fatalError struct{ error }

func (s *Server) every(ctx context.Context, interval time.Duration, chore func()) {
	for ctx.Err() == nil {
		s.survive(chore)
		select {
		case <-time.After(interval):
		case <-ctx.Done():
		}
	}
}

// survive keeps a fault in background work from ending the server, as net/http does for a request.
func (s *Server) survive(chore func()) {
	defer func() {
		if cause := recover(); cause != nil {
			s.config.Log.Error("background work panicked", "cause", cause, "stack", string(debug.Stack()))
		}
	}()
	chore()
}

func (s *Server) watchDatabase(ctx context.Context, stop context.CancelCauseFunc) {
	if s.config.Revive == nil || s.office.Ping(ctx) == nil || ctx.Err() != nil {
		return
	}
	s.config.Log.Warn("the database does not answer; starting it again")
	if err := s.config.Revive(ctx); errors.Is(err, embedded.ErrMoved) {
		stop(fatalError{err})
	} else {
		s.warnIf(ctx, err)
	}
}

func (s *Server) warnIf(ctx context.Context, err error) {
	if err != nil && ctx.Err() == nil {
		s.config.Log.Warn("background work failed", "error", err)
	}
}
