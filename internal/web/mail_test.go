package web_test

import (
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/emersion/go-smtp"

	"erasmus/internal/mail/mailtest"
)

func refusing(address string) func(string) error {
	return func(to string) error {
		if to == address {
			return &smtp.SMTPError{Code: 550, Message: "no such mailbox"}
		}
		return nil
	}
}

func (s *site) awaitMail() {
	s.t.Helper()
	eventually(s.t, "the queue is empty",
		func() bool { return s.query("SELECT count(due_at) FROM erasmus.mail") == "0" })
}

func (v *visitor) askForCode(address string) *page {
	v.t.Helper()
	return v.post("/signin", url.Values{"email": {address}})
}

func (v *visitor) typeCode(address, code string) *page {
	v.t.Helper()
	return v.post("/signin/code", url.Values{"email": {address}, "code": {code}})
}

func TestACodeWorksOnceForItsOwnBrowserAndAddress(t *testing.T) {
	t.Parallel()
	const address = "anna@example.org"
	s, smtp := newMailingSite(t, mailtest.Options{})
	anna, other := s.open().visitor(), s.visitor()
	asked := anna.get("/").fill("E-mail address", " Anna@example.org ").press("Send me a code").
		is(303, "Check your e-mail")
	mail := smtp.Take(t, address, "sign-in code")
	code := codeIn(t, mail)
	if stored := s.query("SELECT codes::text FROM erasmus.codes"); strings.Contains(mail.Body, "http") ||
		strings.Contains(stored+s.log.String()+mail.Subject, code) {
		t.Errorf("the mail has a link, or the code is kept:\n%s\n%s", mail.Body, stored)
	}

	other.askForCode(address)
	for range 6 {
		other.typeCode(address, code).is(422)
	}
	other.typeCode(address, codeIn(t, smtp.Take(t, address, "sign-in code"))).is(422, "After five tries")
	anna.typeCode("bo@example.org", code).is(422)
	for range 4 {
		anna.typeCode(address, "0").is(422)
	}
	cookies := anna.client.Jar.Cookies(s.url)
	asked.fill("The 8-digit code", code[:4]+" "+code[4:]).press("Sign in").is(303, "You have not applied yet.")
	copied := s.visitor()
	copied.client.Jar.SetCookies(s.url, cookies)
	copied.typeCode(address, code).is(422)

	late := s.visitor()
	late.askForCode(address)
	code = codeIn(t, smtp.Take(t, address, "sign-in code"))
	s.exec("UPDATE erasmus.codes SET asked_at = now() - interval '16 minutes'")
	late.typeCode(address, code).is(422)
}

func TestAnUnknownAddressGetsTheSamePagesAndLimitsButNoMail(t *testing.T) {
	t.Parallel()
	s, smtp := newMailingSite(t, mailtest.Options{})
	s.open().importCall("autumn", strings.ReplaceAll(students, "anna@", "offline@"))
	pages := map[string]string{}
	for _, name := range []string{"nobody", "offline", "anna"} {
		v := s.visitor()
		for i := range 6 {
			p := v.askForCode(name + "@example.org").is(map[bool]int{true: 303, false: 429}[i < 5])
			pages[name] += strings.ReplaceAll(p.body+v.typeCode(name+"@example.org", "1").body, name+"@", "@")
		}
	}
	if pages["nobody"] != pages["anna"] || pages["offline"] != pages["anna"] {
		t.Error("the pages tell which address is known")
	}
	for range 5 {
		smtp.Take(t, "anna@example.org", "sign-in code")
	}
	if rest := smtp.All(); len(rest) > 0 {
		t.Errorf("there is also %v", rest)
	}

	s.exec("UPDATE erasmus.codes SET asked_at = now() - interval '61 minutes'")
	s.stop()
	s = newSiteOn(t, s.databaseURL)
	eventually(t, "the codes are swept", func() bool { return s.query("SELECT count(*) FROM erasmus.codes") == "0" })
	s.visitor().askForCode("anna@example.org").is(409, "for a sign-in link")
}

func TestMailSaysThatThereIsNewsAndNeverTheResult(t *testing.T) {
	t.Parallel()
	s, smtp := newMailingSite(t, mailtest.Options{})
	s.open().erasmus("import", file(t, "p.csv", "id,English,choice 1,choice 2\n002,C1,OSLO,WIEN\n003,B1,ROMA,\n"),
		"--call", "spring")
	anna := s.student("anna")
	anna.header.Set("Accept-Language", "el")
	anna.apply("C1", "OSLO").is(303)
	if m := smtp.Take(t, "anna@example.org", "Spring 2027: Η αίτησή σας αποθηκεύτηκε"); !strings.Contains(m.Body,
		"1. Universitetet i Oslo (OSLO)") {
		t.Errorf("the receipt is %q", m.Body)
	}
	s.erasmus("allocate")
	s.erasmus("publish", "--answer-by", farOff)
	m := smtp.Take(t, "bo@example.org", "There is a result for you / Ανακοινώθηκε")
	if strings.Contains(m.Body, "Wien") || !strings.Contains(m.Body, s.url.String()) ||
		!strings.Contains(m.Body, "1 January 2999, 12:00 EET") {
		t.Errorf("the mail is %q", m.Body)
	}
	smtp.Take(t, "anna@example.org", "Ανακοινώθηκε")
	smtp.Take(t, "cem@example.org", "There is a result")

	s.erasmus("deadline", "2999-02-01 12:00") // later
	s.erasmus("respond", "accept", "003")
	s.erasmus("respond", "withdraw", "001")
	s.erasmus("deadline", farOff)
	smtp.Take(t, "bo@example.org", "The deadline")
	s.erasmus("allocate")
	s.erasmus("publish")
	s.erasmus("publish", "--public")
	smtp.Take(t, "anna@example.org", "αποσύρθηκε")
	smtp.Take(t, "bo@example.org", "There is a result")
	if s.awaitMail(); len(smtp.All()) > 0 {
		t.Errorf("there is also %v", smtp.All())
	}
}

func TestTwoServersSendEachMailOnceAndACodeWaitsForNoneOfIt(t *testing.T) {
	t.Parallel()
	const count = 200
	var wasDeferred atomic.Bool
	gate := make(chan struct{})
	s, server := newMailingSite(t, mailtest.Options{Recipient: func(to string) error {
		if strings.HasPrefix(to, "s") {
			select {
			case <-gate:
			case <-t.Context().Done():
			}
		}
		if to == "s7@example.org" && !wasDeferred.Swap(true) {
			return &smtp.SMTPError{Code: 451, Message: "try again later"}
		}
		return nil
	}})
	newSiteOn(t, s.databaseURL, sendingThrough(t, server, s.databaseURL))
	var table strings.Builder
	table.WriteString("id,E-mail,score,choice 1\n")
	for i := range count {
		fmt.Fprintf(&table, "%d,s%[1]d@example.org,%[1]d,OSLO\n", i+10)
	}
	s.importCall("spring", strings.Replace(table.String(), "s10@", "s7@", 1))
	s.erasmus("allocate")
	s.erasmus("publish")
	eventually(t, "both servers are sending",
		func() bool { return s.query("SELECT sum(attempts) FROM erasmus.mail") == "2" })

	s.link("office@example.org", manager)
	s.visitor().askForCode("office@example.org")
	server.Take(t, "office@example.org", "sign-in code")
	close(gate)
	s.awaitMail()
	recipients := map[string]bool{}
	for _, m := range server.All() {
		recipients[m.To] = true
	}
	if len(recipients) != count || len(server.All()) != count {
		t.Errorf("%d mails went to %d students", len(server.All()), len(recipients))
	}
}
