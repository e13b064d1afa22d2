//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

func idOf(student int) string { return fmt.Sprintf("%08d", student) }

// nameOf has one of 17 first names, and a surname that about ten students share.
func nameOf(student, students int) string {
	surname := []rune("Παπα")
	for n := student % (students / 10); n > 0; n /= 17 {
		surname = append(surname, rune('α'+n%17))
	}
	return fmt.Sprintf("%cννα %sάκη", 'Α'+student/7%17, string(surname))
}

func addressOf(student int) string { return fmt.Sprintf("s%d@example.org", student) }

func (c call) withAddresses(yield func([]string) bool) {
	student := 0
	for row := range c.studentRows {
		if row[2] = "E-mail"; student > 0 {
			row[1], row[2] = nameOf(student, c.students), addressOf(student)
		}
		if student++; !yield(row) {
			return
		}
	}
}

// consolePages has each page with its address, and a text that it must show, for one of so many students.
var consolePages = []struct {
	name string
	of   func(student, students int) (page, shows string)
}{
	{"a page of students", func(student, _ int) (string, string) {
		return fmt.Sprint("students?page=", student/50+1), "student?id="
	}},
	{"a search by id", func(student, _ int) (string, string) { return "students?q=" + idOf(student), "student?id=" }},
	{"a search by name", func(student, students int) (string, string) {
		return "students?q=" + url.QueryEscape(nameOf(student, students)), "student?id=" + idOf(student)
	}},
	{"a search by address", func(student, _ int) (string, string) {
		return "students?q=" + addressOf(student), "student?id=" + idOf(student)
	}},
	{"a student's page", func(student, _ int) (string, string) { return "student?id=" + idOf(student), "ranks you" }},
	{"the most wanted university's page", func(_, students int) (string, string) {
		return "university?code=" + url.QueryEscape(codeOf(mostWanted(students))), "student?id="
	}},
}

func (b *bench) console() {
	const small, large, requests = 10_000, 1_000_000, 101
	for _, students := range []int{small, large} {
		table := b.file(students, ".addresses.csv")
		b.erasmus("run", table, "--universities", universitiesFileOf(table), "--call", fmt.Sprint("console-", students),
			"-o", "console.out")
	}
	v, stop := b.serve()
	defer stop()
	get := func(students int, page, shows string) sample {
		return b.get(v, fmt.Sprintf("/office/calls/console-%d/%s", students, page), shows)
	}
	line := func(work string, s sample, baseline, ratio string) {
		if b.err == nil {
			fmt.Printf("| console: %s | %s | | %s | %s |\n", work, inMilliseconds(s), baseline, ratio)
		}
	}

	line("the first search, while the index is made", get(large, "students?q="+idOf(1), "student?id="), "", "")
	for _, page := range consolePages {
		request := 0
		times := medians(requests, func() (samples []sample) {
			request++
			for _, students := range []int{large, small} {
				address, shows := page.of(request*(students/(requests+1)), students) // another student each time
				samples = append(samples, get(students, address, shows))
			}
			return samples
		})
		ratio := fmt.Sprintf("%.2f", times[0].elapsed.Seconds()/times[1].elapsed.Seconds())
		line(page.name+", 1 million", times[0], "10,000, "+inMilliseconds(times[1]), ratio)
	}
	line("the first page by name, 1 million", get(large, "students?sort=name", "student?id="), "", "")
	for _, visit := range []string{"the first", "the second"} {
		overview := b.get(v, fmt.Sprint("/office/calls/console-", large), "Choice obtained")
		line(visit+" look at the overview, 1 million", overview, "", "")
	}
}

func inMilliseconds(s sample) string {
	if s.elapsed > time.Second/10 {
		return s.String()
	}
	return fmt.Sprintf("%.1f ms", 1000*s.elapsed.Seconds())
}

// visitor is signed in to a server.
type visitor struct {
	server string
	client *http.Client
}

// serve starts a server on loopback, and signs in as its owner.
func (b *bench) serve() (v visitor, stop func()) {
	if b.err != nil {
		return v, func() {}
	}
	ctx, cancel := context.WithCancel(b.ctx)
	cmd := exec.CommandContext(ctx, b.path("erasmus"), "serve", "--no-browser", "--listen", "127.0.0.1:0")
	cmd.Env = append(os.Environ(), "DATABASE_URL="+b.server.URL(), "ERASMUS_URL=")
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	stdout, err := cmd.StdoutPipe()
	if b.err = errors.Join(err, cmd.Start()); b.err != nil {
		return v, cancel
	}
	printed, err := bufio.NewReader(stdout).ReadString('\n')
	jar, jarErr := cookiejar.New(nil)
	b.err = errors.Join(err, jarErr)
	server, token, _ := strings.Cut(strings.TrimSpace(printed), "/signin/link?")
	v = visitor{server, &http.Client{Jar: jar}}
	b.request(v, http.MethodPost, "/signin/link", token, "Sign out")
	return v, func() {
		cancel()
		_ = cmd.Wait() // it reports the cancellation
	}
}

func (b *bench) get(v visitor, path, shows string) sample {
	return b.request(v, http.MethodGet, path, "", shows)
}

func (b *bench) request(v visitor, method, path, form, shows string) sample {
	if b.err != nil {
		return sample{}
	}
	request, err := http.NewRequestWithContext(b.ctx, method, v.server+path, strings.NewReader(form))
	if b.err = err; err != nil {
		return sample{}
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	start := time.Now()
	response, err := v.client.Do(request)
	if b.err = err; err != nil {
		return sample{}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if b.err = err; err == nil && !strings.Contains(string(body), shows) {
		b.err = fmt.Errorf("%s: %s, without %q", path, response.Status, shows)
	}
	return sample{elapsed: time.Since(start)}
}
