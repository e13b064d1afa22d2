// Package web is the console: pages of HTML that work without JavaScript.
// A handler reads a form, asks package office, and renders a typed view. It holds no SQL and no rule.
package web

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/access/sso"
	"erasmus/internal/office"
	"erasmus/internal/postgres/embedded"
)

// Server serves one database, which other servers and commands may be using too.
type Server struct {
	config Config
	office *office.Office
	access *access.Service
	sso    *sso.Client // nil without single sign-on

	// These are known only to this process, and empty unless it has an owner.
	ownerLink, ownerSession access.Token

	work     sync.WaitGroup // what forms have started
	stopping chan struct{}  // closed when that must end
}

// New returns a Server.
func New(config Config, office *office.Office, people *access.Service) *Server {
	s := &Server{config: config, office: office, access: people, stopping: make(chan struct{})}
	if config.SSO.Issuer != "" {
		s.sso = sso.New(config.SSO, config.URL.JoinPath(ssoCallbackPath).String())
	}
	if config.Owner != "" {
		s.ownerLink, s.ownerSession = access.NewToken(), access.NewToken()
	}
	return s
}

// OwnerLink signs in the owner for as long as this server runs.
func (s *Server) OwnerLink() string { return LinkURL(s.config.URL, s.ownerLink) }

// Serve answers requests until ctx ends. It then gives those under way some time to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	const grace = 25 * time.Second
	server := &http.Server{
		Handler:           s.guard(s.router()),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       formTime,
		WriteTimeout:      2 * transferTime, // until the answer is ready, when send shortens it
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),
	}
	ctx, stop := context.WithCancelCause(ctx)
	var running sync.WaitGroup
	running.Go(func() { stop(fatalError{server.Serve(listener)}) })
	running.Go(func() { every(ctx, 2*time.Second, func() { s.watchDatabase(ctx, stop) }) })
	running.Go(func() { every(ctx, 5*time.Second, func() { s.warnIf(ctx, s.office.PrepareLargeCalls(ctx)) }) })
	running.Go(func() { every(ctx, time.Minute, func() { s.warnIf(ctx, s.office.Tidy(ctx)) }) })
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

func every(ctx context.Context, interval time.Duration, chore func()) {
	for ctx.Err() == nil {
		chore()
		select {
		case <-time.After(interval):
		case <-ctx.Done():
		}
	}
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
