package mail

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/netip"
	"net/url"
	"strings"
	"time"
	"unicode"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"
	"golang.org/x/net/idna"
)

// smtpTime is the most that connecting, or sending one mail, may take. Giving up sooner on a server that is slow
// to confirm a mail would send it again.
const smtpTime = 3 * time.Minute

// Server is an SMTP server, and whom our mail is from.
type Server struct {
	host, port     string
	isTLS          bool // from the start, rather than by STARTTLS
	user, password string
	from           *netmail.Address
}

// The ways in which the settings can be wrong. Neither quotes them, since the address may hold a password.
var (
	ErrServerURL = errors.New("write smtp:// or smtps://, then any user:password@, and the host with any :port; " +
		"in a password, write characters such as @ / # as %40 %2F %23")
	ErrFrom = errors.New("write an address, as in Erasmus Office <erasmus@example.org>")
)

// ParseServer reads the settings.
func ParseServer(address, from string) (Server, error) {
	u, err := url.Parse(address)
	if err != nil || u.Hostname() == "" || u.Scheme != "smtp" && u.Scheme != "smtps" ||
		strings.Trim(u.Path, "/")+u.RawQuery+u.Fragment != "" {
		return Server{}, ErrServerURL
	}
	s := Server{host: u.Hostname(), port: cmp.Or(u.Port(), "587"), isTLS: u.Scheme == "smtps", user: u.User.Username()}
	if s.password, _ = u.User.Password(); s.isTLS {
		s.port = cmp.Or(u.Port(), "465")
	}
	if s.from, err = netmail.ParseAddress(from); err != nil {
		return Server{}, ErrFrom
	}
	s.from.Address = withASCIIDomain(s.from.Address)
	return s, nil
}

// message is a mail in plain text.
type message struct {
	id                string // the same in every attempt, so that a mailbox can tell a second copy
	to, subject, body string
}

// connection sends one mail after another. It connects when it has to.
type connection struct {
	server  Server
	ourHost string
	client  *gomail.Client
	open    *smtp.Client
	hangUp  func() // nil unless there is a socket
}

func (c *connection) send(ctx context.Context, m message) error {
	msg := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	msg.FromMailAddress(c.server.from)
	to := withASCIIDomain(m.to)
	if err := msg.To(to); err != nil {
		return refusedError{err}
	}
	msg.Subject(m.subject)
	msg.SetMessageIDWithValue(m.id + c.server.from.Address[strings.LastIndex(c.server.from.Address, "@"):])
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	msg.SetBodyString(gomail.TypeTextPlain, m.body+"\n")

	if c.open == nil {
		if err := c.connect(ctx); err != nil {
			c.drop()
			return fmt.Errorf("cannot reach the mail server: %w", err)
		}
	}
	switch takesUTF8, _ := c.open.Extension("SMTPUTF8"); {
	case !takesUTF8 && !isASCII(c.server.from.Address):
		return errors.New("the mail server takes only addresses in Latin letters, and the sender's is not")
	case !takesUTF8 && !isASCII(to):
		return refusedError{errors.New("the mail server takes only addresses in Latin letters")}
	}
	c.open.SkipSMTPUTF8(isASCII(to + c.server.from.Address))
	err := c.client.SendWithSMTPClient(c.open, msg)
	if err != nil {
		c.drop()
	}
	if msg.IsDelivered() { // whatever went wrong afterwards
		return nil
	}
	return classify(err)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// withASCIIDomain writes a domain such as παράδειγμα.ελ in the form that every server takes.
func withASCIIDomain(address string) string {
	at := strings.LastIndex(address, "@") + 1
	if domain, err := idna.Lookup.ToASCII(address[at:]); err == nil {
		return address[:at] + domain
	}
	return address
}

// greeting names us by a whole domain or an address literal, as RFC 5321 asks. The machine's own name may be neither.
func (c *connection) greeting() string {
	switch address, err := netip.ParseAddr(c.ourHost); {
	case err == nil && address.Is6():
		return "[IPv6:" + c.ourHost + "]"
	case err == nil:
		return "[" + c.ourHost + "]"
	case strings.Contains(c.ourHost, "."):
		return withASCIIDomain(c.ourHost)
	}
	return "[127.0.0.1]"
}

func (c *connection) connect(ctx context.Context) (err error) {
	s, policy := c.server, gomail.NoTLS // which is about STARTTLS only
	if s.needsSTARTTLS() {
		policy = gomail.TLSMandatory
	}
	options := []gomail.Option{
		gomail.WithTLSPolicy(policy), gomail.WithTimeout(smtpTime), gomail.WithoutNoop(), gomail.WithHELO(c.greeting()),
		// The library leaves the socket open if the greeting or the sign-in fails, so we keep hold of it.
		gomail.WithDialContextFunc(func(dialing context.Context, _, _ string) (net.Conn, error) {
			socket, err := s.dial(dialing)
			if err != nil {
				return nil, err
			}
			const grace = 3 * time.Second // for a mail that is on its way as we stop
			unwatch := context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { _ = socket.Close() }) })
			c.hangUp = func() {
				unwatch()
				_ = socket.Close() // it may be closed already
			}
			return socket, nil
		}),
	}
	if s.user != "" {
		options = append(options, gomail.WithUsername(s.user), gomail.WithPassword(s.password),
			gomail.WithOpportunisticSMTPAuth(
				gomail.SMTPAuthPlain, gomail.SMTPAuthLogin, gomail.SMTPAuthSCRAMSHA256, gomail.SMTPAuthCramMD5))
	}
	if c.client, err = gomail.NewClient(s.host, options...); err == nil {
		c.open, err = c.client.DialToSMTPClientWithContext(ctx)
	}
	return err
}

func (s Server) needsSTARTTLS() bool {
	return !s.isTLS && !strings.EqualFold(s.host, "localhost") && !net.ParseIP(s.host).IsLoopback()
}

func (s Server) dial(ctx context.Context) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	if s.isTLS {
		return new(tls.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(s.host, s.port))
	}
	return new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(s.host, s.port))
}

// close says goodbye, if there is a connection.
func (c *connection) close() {
	if c.open != nil {
		_ = c.client.CloseWithSMTPClient(c.open) // all the mail has been taken
	}
	c.drop()
}

func (c *connection) drop() {
	if c.hangUp != nil {
		c.hangUp()
	}
	c.open, c.hangUp = nil, nil
}
