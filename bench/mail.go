//go:build unix

package main

import (
	"fmt"
	"io"
	"net"
	"sync/atomic"
	"time"

	"github.com/emersion/go-smtp"
)

// drainMail has a server send what is queued to an SMTP server on loopback, for as long as -mail allows.
func (b *bench) drainMail() {
	listener, err := new(net.ListenConfig).Listen(b.ctx, "tcp", "127.0.0.1:0")
	if b.fail(err) {
		return
	}
	var received atomic.Int64
	sink := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return counter{&received}, nil }))
	go func() { _ = sink.Serve(listener) }() // it ends when it is closed
	defer sink.Close()

	counted := b.ask("SELECT count(due_at) FROM erasmus.mail")
	s := b.serve("ERASMUS_SMTP_URL=smtp://"+listener.Addr().String(), "ERASMUS_MAIL_FROM=office@example.org")
	start := time.Now()
	for b.err == nil && time.Since(start) < b.mailTime && fmt.Sprint(received.Load()) != counted[0] {
		time.Sleep(time.Second / 10)
	}
	elapsed, sent := time.Since(start), received.Load()
	if peak := s.stop(); b.err == nil {
		fmt.Printf("| mail: %d of %s, with the server at %.0f MB | %.0f | | | |\n",
			sent, counted[0], float64(peak)/1e6, float64(sent)/elapsed.Seconds())
	}
}

// counter is an SMTP session that counts its mails and keeps none.
type counter struct{ received *atomic.Int64 }

func (counter) Mail(string, *smtp.MailOptions) error { return nil }
func (counter) Rcpt(string, *smtp.RcptOptions) error { return nil }
func (counter) Reset()                               {}
func (counter) Logout() error                        { return nil }

func (c counter) Data(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	c.received.Add(1)
	return err
}
