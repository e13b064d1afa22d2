//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// site is `erasmus serve` on loopback, as a host runs it: with a public address, and logging every request.
type site struct {
	url    string
	client *http.Client
	stop   func() (peakBytes int64)
}

const staffSession = "staff"

func sessionOf(student int) string { return strconv.Itoa(student) }

// addSessions signs in a member of staff, and so many students, without the million requests that this would take.
func (b *bench) addSessions(students int) {
	b.erasmus("staff", "add", "office@example.org")
	b.execute(fmt.Sprintf(`INSERT INTO erasmus.tokens
		SELECT sha256(n::text::bytea), 'session', 's' || n || '@example.org', now() + '1 day'
		FROM generate_series(1, %d) n
		UNION ALL SELECT sha256('%s'), 'session', 'office@example.org', now() + '1 day'`, students, staffSession))
}

func (b *bench) serve(env ...string) site {
	s := site{stop: func() int64 { return 0 }}
	free, err := new(net.ListenConfig).Listen(b.ctx, "tcp", "127.0.0.1:0")
	if b.fail(err) || b.fail(free.Close()) {
		return s
	}
	log, err := os.Create(b.path("serve.log"))
	if b.fail(err) {
		return s
	}
	defer log.Close()
	s.url = "http://" + free.Addr().String()
	s.client = &http.Client{
		Transport:     &http.Transport{MaxIdleConnsPerHost: overloadClients},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}

	cmd := exec.CommandContext(b.ctx, b.path("erasmus"), "serve", "--url", s.url, "--listen", free.Addr().String())
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), env, []string{"DATABASE_URL=" + b.server.URL()}), log
	if b.fail(cmd.Start()) {
		return s
	}
	s.stop = sync.OnceValue(func() int64 {
		s.client.CloseIdleConnections()
		b.fail(errors.Join(cmd.Process.Signal(syscall.SIGTERM), cmd.Wait()))
		return peakOf(cmd)
	})
	for try := 0; try < 100 && s.get(b.ctx, "", "/healthz").status != http.StatusOK; try++ {
		time.Sleep(50 * time.Millisecond)
	}
	return s
}

// answer has a status of 0, and the error as its body, if there was none.
type answer struct {
	status         int
	location, body string
	waits          bool // it asks to be asked again
}

func (s site) get(ctx context.Context, session, path string) answer {
	return s.send(ctx, session, http.MethodGet, path, "", nil)
}

func (s site) post(ctx context.Context, session, path string, form url.Values) answer {
	return s.send(ctx, session, http.MethodPost, path, "application/x-www-form-urlencoded",
		strings.NewReader(form.Encode()))
}

func (s site) send(ctx context.Context, session, method, path, contentType string, body io.Reader) answer {
	request, err := http.NewRequestWithContext(ctx, method, s.url+path, body)
	if err != nil || s.client == nil {
		return answer{body: fmt.Sprint("no request: ", err)}
	}
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Cookie", "erasmus"+request.URL.Port()+"-session="+session)
	response, err := s.client.Do(request)
	if err != nil {
		return answer{body: err.Error()}
	}
	defer response.Body.Close()
	var content strings.Builder
	const enough = 1 << 20
	if _, err := io.Copy(&content, io.LimitReader(response.Body, enough)); err != nil {
		return answer{body: err.Error()}
	} else if _, err := io.Copy(io.Discard, response.Body); err != nil {
		return answer{body: err.Error()}
	}
	header := response.Header
	waits := header.Get("Refresh")+header.Get("Retry-After") != ""
	return answer{response.StatusCode, header.Get("Location"), content.String(), waits}
}

var errBusy = errors.New("the server is past its capacity")

// is refuses another status, or a body without the text.
func (a answer) is(status int, text string) error {
	if a.status == http.StatusServiceUnavailable && a.waits && strings.Contains(a.body, "Many people") {
		return errBusy
	} else if a.status != status || !strings.Contains(a.body, text) {
		return fmt.Errorf("got status %d, want %d and %q:\n%.3000s", a.status, status, text, a.body)
	}
	return nil
}
