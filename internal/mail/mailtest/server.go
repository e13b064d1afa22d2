// Package mailtest runs a real SMTP server on loopback, for tests.
package mailtest

import (
	"crypto/tls"
	"errors"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/mail"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

// Mail is a mail as it has arrived.
type Mail struct {
	To, Subject, Body string
	Header            mail.Header
}

// Options says how a server behaves. All may be left out.
type Options struct {
	Password string      // that it asks for, of any user
	TLS      *tls.Config // from the start
	// Recipient is called for each, and may wait or return an *smtp.SMTPError.
	Recipient func(address string) error
}

// Server keeps what it is sent.
type Server struct {
	Address string // host:port

	options Options
	mutex   sync.Mutex
	inbox   []Mail
}

// Start runs a server until the test ends.
func Start(t *testing.T, options Options) *Server {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{Address: listener.Addr().String(), options: options}
	if options.TLS != nil {
		listener = tls.NewListener(listener, options.TLS)
	}
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{server: s}, nil
	}))
	server.Domain, server.AllowInsecureAuth = "localhost", true
	go func() { _ = server.Serve(listener) }() // it ends when it is closed
	t.Cleanup(func() { _ = server.Close() })
	return s
}

// All lists the mail that has not been taken.
func (s *Server) All() []Mail {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.inbox)
}

// Take waits for the first mail to an address whose subject has some text, and removes it.
func (s *Server) Take(t *testing.T, to, subject string) Mail {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		s.mutex.Lock()
		i := slices.IndexFunc(s.inbox, func(m Mail) bool { return m.To == to && strings.Contains(m.Subject, subject) })
		if i >= 0 {
			defer s.mutex.Unlock()
			found := s.inbox[i]
			s.inbox = slices.Delete(s.inbox, i, i+1)
			return found
		}
		s.mutex.Unlock()
	}
	t.Fatalf("%s got no mail about %q; there is %v", to, subject, s.All())
	return Mail{}
}

type session struct {
	server     *Server
	isSignedIn bool
	to         string
}

func (*session) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, _, password string) error {
		if s.isSignedIn = password == s.server.options.Password; !s.isSignedIn {
			return errors.New("wrong password")
		}
		return nil
	}), nil
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if s.server.options.Password != "" && !s.isSignedIn {
		return &smtp.SMTPError{Code: 530, Message: "sign in first"}
	}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if s.to = to; s.server.options.Recipient != nil {
		return s.server.options.Recipient(to)
	}
	return nil
}

func (s *session) Data(r io.Reader) error {
	message, err := mail.ReadMessage(r)
	if err != nil {
		return err
	}
	subject, subjectErr := new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	body, bodyErr := io.ReadAll(quotedprintable.NewReader(message.Body))
	s.server.mutex.Lock()
	defer s.server.mutex.Unlock()
	s.server.inbox = append(s.server.inbox,
		Mail{s.to, subject, strings.ReplaceAll(string(body), "\r\n", "\n"), message.Header})
	return errors.Join(subjectErr, bodyErr)
}

func (*session) Reset()        {}
func (*session) Logout() error { return nil }
