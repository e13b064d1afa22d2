package mail

import (
	"crypto/tls"
	"errors"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/emersion/go-smtp"

	"erasmus/internal/mail/mailtest"
)

func connectionTo(t *testing.T, address string) *connection {
	t.Helper()
	server, err := ParseServer(address, "Γραφείο Erasmus <erasmus@example.org>")
	if err != nil {
		t.Fatal(err)
	}
	c := &connection{server: server}
	t.Cleanup(c.close)
	return c
}

func TestUsersTextStaysOutOfTheHeaders(t *testing.T) {
	server := mailtest.Start(t, mailtest.Options{Password: "p@ss"})
	sent := message{to: "anna@example.org", subject: "Άνοιξη\r\nBcc: bo@example.org", body: "Γεια\n.\nQUIT"}
	if err := connectionTo(t, "smtp://user:p%40ss@"+server.Address).send(t.Context(), sent); err != nil {
		t.Fatal(err)
	}
	got := server.Take(t, sent.to, "Άνοιξη")
	if got.Header.Get("Bcc") != "" || got.Body != sent.body+"\n" || got.Header.Get("Date") == "" ||
		!strings.HasSuffix(got.Header.Get("Message-Id"), "@example.org>") {
		t.Errorf("got %+v", got)
	}
}

func TestAFaultOfTheSettingsSendsNothingAndGivesUpNoMail(t *testing.T) {
	plain := mailtest.Start(t, mailtest.Options{Password: "right"})
	https := httptest.NewTLSServer(nil) // for its certificate, which nobody trusts
	defer https.Close()
	secure := mailtest.Start(t, mailtest.Options{TLS: &tls.Config{Certificates: https.TLS.Certificates}})
	noRelay := mailtest.Start(t, mailtest.Options{Recipient: func(string) error {
		return &smtp.SMTPError{Code: 554, EnhancedCode: smtp.EnhancedCode{5, 7, 1}, Message: "Relay access denied"}
	}})
	for address, want := range map[string]string{
		"smtp://" + noRelay.Address:            "Relay access denied",
		"smtp://user:hunter2@" + plain.Address: "AUTH failed",
		"smtp://" + plain.Address:              "sign in first",
		"smtps://" + secure.Address:            "certificate",
	} {
		err := connectionTo(t, address).send(t.Context(), message{to: "anna@example.org"})
		if _, isRefused := errors.AsType[refusedError](err); err == nil || isRefused ||
			!strings.Contains(describe(err), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s: got %v, want %s", address, err, want)
		}
	}
	if got := append(plain.All(), secure.All()...); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestOnlyLoopbackGoesWithoutEncryption(t *testing.T) {
	for address, want := range map[string]bool{
		"smtp://mail.example.org": true, "smtp://10.0.0.1:25": true, "smtp://localhost.example.org": true,
		"smtp://localhost:25": false, "smtp://[::1]": false, "smtps://mail.example.org": false,
	} {
		if got := connectionTo(t, address).server.needsSTARTTLS(); got != want {
			t.Errorf("%s: got %t", address, got)
		}
	}
}

func TestOnlyTheRecipientsOwnFaultGivesAMailUpOrPutsItOff(t *testing.T) {
	const ours, refused, deferred = "ours", "refused", "deferred"
	none := smtp.NoEnhancedCode
	for reply, want := range map[smtp.SMTPError]string{
		{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 1}, Message: "unknown (client 195.7.1.2)"}: refused,
		{Code: 550, EnhancedCode: none, Message: "no such user"}:                                     refused,
		{Code: 552, EnhancedCode: smtp.EnhancedCode{5, 2, 2}, Message: "mailbox full"}:               deferred,
		{Code: 451, EnhancedCode: none, Message: "greylisted"}:                                       deferred,
		{Code: 421, EnhancedCode: none, Message: "closing"}:                                          ours,
		{Code: 550, EnhancedCode: none, Message: "relay not permitted"}:                              ours,
		{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 0}, Message: "Sender address rejected"}:    ours,
		{Code: 504, EnhancedCode: smtp.EnhancedCode{5, 5, 2}, Message: "Helo command rejected"}:      ours,
		{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 4, 5}, Message: "Daily limit exceeded"}:       ours,
	} {
		server := mailtest.Start(t, mailtest.Options{Recipient: func(string) error { return &reply }})
		err, got := connectionTo(t, "smtp://"+server.Address).send(t.Context(), message{to: "anna@example.org"}), ours
		if isRefused(err) {
			got = refused
		} else if isOwnFault(err) {
			got = deferred
		}
		if err == nil || got != want {
			t.Errorf("%v is taken for %s, want %s", err, got, want)
		}
	}
}

func TestNamesGoInTheFormThatEveryServerTakes(t *testing.T) {
	server := mailtest.Start(t, mailtest.Options{}) // which has no SMTPUTF8
	c := connectionTo(t, "smtp://"+server.Address)
	if err := c.send(t.Context(), message{to: "maria@παράδειγμα.example"}); err != nil {
		t.Fatal(err)
	}
	server.Take(t, "maria@xn--hxajbheg2az3al.example", "")
	if err := c.send(t.Context(), message{to: "μαρία@example.org"}); !isRefused(err) {
		t.Errorf("got %v", err)
	}
	c.server.from.Address = "γραφείο@example.org"
	if err := c.send(t.Context(), message{to: "anna@example.org"}); err == nil || isOwnFault(err) {
		t.Errorf("the sender's address is held against the recipient: %v", err)
	}
	for host, want := range map[string]string{
		"erasmus.example.org": "erasmus.example.org", "localhost": "[127.0.0.1]", "::1": "[IPv6:::1]",
	} {
		if got := (&connection{ourHost: host}).greeting(); got != want {
			t.Errorf("%s greets as %s, want %s", host, got, want)
		}
	}
}
