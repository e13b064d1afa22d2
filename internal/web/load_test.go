package web_test

import (
	"fmt"
	"net"
	"net/url"
	"strings"
	"testing"
	"time"

	"erasmus/internal/postgres/dbtest"
)

// stallResults keeps every result page waiting for the database, until the function that it returns is called.
func (s *site) stallResults() (release func()) {
	s.t.Helper()
	return s.hold("LOCK erasmus.placement_pages")
}

func TestPastItsCapacityTheServerSaysSoCalmlyAndRecovers(t *testing.T) {
	t.Parallel()
	s := newSiteOn(t, dbtest.WithConnections(dbtest.URL(t), 16))
	anna, bo, _, _ := newDraft(s)
	s.erasmus("publish")
	boss := s.signIn("o@example.org", manager)

	const crowd = 560
	release, pages := s.stallResults(), make(chan *page, crowd)
	for range crowd {
		go func() { pages <- anna.get(myResult) }()
	}
	first := (<-pages).is(503, "Many people are here at once", "nothing is lost")
	if first.header.Get("Retry-After") == "" {
		t.Error("it does not say when to ask again")
	}
	boss.get("/office/staff").is(200)
	s.visitor().post("/signin/code", url.Values{"email": {"a@example.org"}}).is(422)

	release()
	for range crowd - 1 {
		if p := <-pages; p.status != 503 {
			p.is(200, "Oslo")
		}
	}
	first.click("Try again").is(200, "Oslo")
	bo.answer("accept", "1", "ROMA").is(303)
}

func TestAnUploadThatStallsTakesOnlyItsOwnersRoom(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna, bo := s.student("anna"), s.student("bo")
	const part = "--b\r\nContent-Disposition: form-data; name=q.CV; filename=cv.pdf\r\n\r\n%PDF-"
	sendFile := func(v *visitor, megabytes int) *page {
		const fields = "\r\n--b\r\nContent-Disposition: form-data; name=choice\r\n\r\nWIEN" +
			"\r\n--b\r\nContent-Disposition: form-data; name=q.English\r\n\r\nB1\r\n--b--\r\n"
		body := part + strings.Repeat("x", megabytes<<20) + fields
		return v.send("POST", myApplication, "multipart/form-data; boundary=b", strings.NewReader(body))
	}

	sendFile(anna, 9).is(303)
	var stalled net.Conn
	small := url.Values{"choice": {"WIEN"}, "q.English": {"B1"}, "padding": {strings.Repeat("x", 200<<10)}}
	eventually(t, "her room is full", func() bool { // if the form overtakes the upload, it is that which is turned away
		var err error
		stalled, err = new(net.Dialer).DialContext(t.Context(), "tcp", s.url.Host)
		must(t, err)
		_, _ = fmt.Fprintf(stalled, "POST %s HTTP/1.1\r\nHost: %s\r\nCookie: %s\r\nContent-Length: 99999999\r\n"+
			"Content-Type: multipart/form-data; boundary=b\r\n\r\n%s%s", myApplication, s.url.Host,
			anna.client.Jar.Cookies(s.url)[0], part, strings.Repeat("x", 51<<20-1000))
		time.Sleep(200 * time.Millisecond)
		isFull := anna.post(myApplication, small).status == 503
		if !isFull {
			stalled.Close()
		}
		return isFull
	})
	defer stalled.Close()
	anna.post(myApplication, small).is(503, "This was not stored")
	anna.apply("B1", "ROMA").is(303)
	anna.get("/calls/spring/file?column=CV").is(200)
	sendFile(bo, 9).is(303)

	stalled.Close()
	eventually(t, "her room is free", func() bool { return anna.post(myApplication, small).status == 303 })
	sendFile(anna, 9).is(303)
}

func TestWhatAServerKeepsInMemoryNeverOutlivesAChangeMadeElsewhere(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, _, _, _ := newDraft(s)
	other := newSiteOn(t, s.databaseURL)
	onEach := func(path string, shows string, lacks ...string) {
		t.Helper()
		for _, v := range []*visitor{anna, other.student("anna")} {
			v.get(path).is(200, shows).lacks(lacks...)
		}
	}
	s.erasmus("publish", "--public")
	onEach(myResult, "It had 1 seat")
	onEach("/calls/spring/results", "OSLO")

	s.erasmus("unpublish", "--reason", "wrong seats")
	onEach(myResult, "Result", "It had", "Oslo")
	other.visitor().get("/calls/spring/results").is(404)

	s.erasmus("open", "--until", farOff)
	onEach(myApplication, "OSLO · 1 seat")
	s.exec(`BEGIN; UPDATE erasmus.universities SET until = 2 WHERE code = 'OSLO';
		INSERT INTO erasmus.universities SELECT call_id, university_no, 2, NULL, 2, code, name, kept
		FROM erasmus.universities WHERE code = 'OSLO'; COMMIT`)
	onEach(myApplication, "OSLO · 2 seats")

	s.erasmus("close")
	s.erasmus("allocate")
	s.erasmus("publish")
	onEach(myResult, "It had 2 seats")
}

func TestAFileOfSeveralPartsIsImportedWhole(t *testing.T) {
	t.Parallel()
	s := newSeason(t)
	table := "id,Essay\n001,first\n" + strings.Repeat(strings.Repeat(" ", 5<<10)+",\n", 1<<10) + "004,last\n"
	s.signIn("o@example.org", manager).upload(spring+"/import", nil, "essays.csv", table).is(303, "first", "last")
	s.expect("SELECT count(*) FROM erasmus.upload_files", "3")
}
