//go:build windows && packaged

package main

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

const createNoWindow = 0x08000000 // a console of its own, as if the command were typed in another window

// TestMain doubles as the program that presses Ctrl-C, since that takes joining the other's console.
func TestMain(m *testing.M) {
	pid, err := strconv.Atoi(os.Getenv("PRESS_CTRL_C_IN"))
	if err != nil {
		os.Exit(m.Run())
	}
	kernel := syscall.NewLazyDLL("kernel32.dll")
	for _, call := range []struct {
		function string
		args     []uintptr
	}{
		{"FreeConsole", nil},
		{"AttachConsole", []uintptr{uintptr(pid)}},
		{"SetConsoleCtrlHandler", []uintptr{0, 1}}, // so that it spares this process
		{"GenerateConsoleCtrlEvent", []uintptr{syscall.CTRL_C_EVENT, 0}},
	} {
		if ok, _, err := kernel.NewProc(call.function).Call(call.args...); ok == 0 {
			panic(fmt.Sprint(call.function, ": ", err))
		}
	}
}

type office struct {
	t   *testing.T
	dir string // it also holds the unpacked package
	env []string
}

func newOffice(t *testing.T) office {
	t.Helper()
	// No one code page has all these letters.
	dir, err := os.MkdirTemp("", "Μαρία Łoś ") //nolint:usetesting // Wine cannot remove it, which would fail the test
	if err != nil {
		t.Fatal(err)
	}
	o := office{t, dir, append(os.Environ(), "DATABASE_URL=", "ERASMUS_HOME="+filepath.Join(dir, "home"))}
	t.Cleanup(func() {
		o.run("db", "stop")
		_ = os.RemoveAll(dir)
	})
	archive, err := zip.OpenReader(onlyMatch(t, os.Getenv("ERASMUS_PACKAGES"), "erasmus_*_windows_amd64.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	return o
}

func (o office) packaged(name string) string {
	o.t.Helper()
	return onlyMatch(o.t, o.dir, "erasmus_*/"+name)
}

type process struct {
	*exec.Cmd
	output *bytes.Buffer
}

// start reads the output through a pipe, as a script does, so a server that kept the pipe open would be noticed.
func (o office) start(args ...string) process {
	o.t.Helper()
	ctx, cancel := context.WithTimeout(context.WithoutCancel(o.t.Context()), 3*time.Minute)
	o.t.Cleanup(cancel)
	p := process{exec.CommandContext(ctx, o.packaged("erasmus.exe"), args...), new(bytes.Buffer)}
	p.Dir, p.Env, p.Stdout, p.Stderr, p.WaitDelay = o.dir, o.env, p.output, p.output, 10*time.Second
	p.SysProcAttr = &syscall.SysProcAttr{CreationFlags: createNoWindow}
	if err := p.Start(); err != nil {
		o.t.Fatal(err)
	}
	return p
}

func (o office) run(args ...string) string {
	o.t.Helper()
	p := o.start(args...)
	if err := p.Wait(); err != nil {
		o.t.Fatalf("erasmus %s: %v\n%s", strings.Join(args, " "), err, p.output)
	}
	return p.output.String()
}

func (o office) pressCtrlC(p process) {
	o.t.Helper()
	press := exec.CommandContext(o.t.Context(), os.Args[0])
	press.Env = append(os.Environ(), fmt.Sprint("PRESS_CTRL_C_IN=", p.Process.Pid))
	press.SysProcAttr = &syscall.SysProcAttr{CreationFlags: createNoWindow}
	if output, err := press.CombinedOutput(); err != nil {
		o.t.Fatalf("%v\n%s", err, output)
	}
}

func (o office) interrupt(p process) {
	o.t.Helper()
	o.pressCtrlC(p)
	exit, failed := errors.AsType[*exec.ExitError](p.Wait())
	if !failed || exit.ExitCode() != 1 || !strings.HasPrefix(p.output.String(), "interrupted") {
		o.t.Errorf("after Ctrl-C: %v\n%s", exit, p.output)
	}
}

// server is the content of the running server's process file, or "".
func (o office) server() string {
	content, _ := os.ReadFile(filepath.Join(o.dir, "home", "server", "data", "postmaster.pid"))
	return string(content)
}

func (o office) await(what string, holds func() bool) {
	o.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			o.t.Fatal("gave up waiting until " + what)
		}
	}
}

// startSleeping starts a command that starts the server itself, and returns once its query runs.
func (o office) startSleeping() process {
	o.t.Helper()
	p := o.start("sql", "select pg_sleep(600)")
	o.await("the server starts", func() bool { return o.server() != "" })
	o.await("the query runs", func() bool { return o.sleepers() == "1" })
	return p
}

func (o office) sleepers() string {
	o.t.Helper()
	answer := o.run("sql", "--format", "csv", "select count(*) from pg_stat_activity where wait_event = 'PgSleep'")
	return strings.Fields(answer)[1]
}

// One test, since making the database takes most of the time.
func TestEmbeddedDatabaseServesAnAdministrator(t *testing.T) {
	o := newOffice(t)
	o.run("run", o.packaged("examples/erasmus.in"), "-o", "erasmus.out")
	stored, _ := os.ReadFile(filepath.Join(o.dir, "erasmus.out"))
	if string(stored) != examplePlacements || o.server() != "" {
		t.Errorf("got %q, want %q and no server: %s", stored, examplePlacements, o.server())
	}
	if got := o.run("verify"); !strings.Contains(got, "round 1 follows the rule") {
		t.Errorf("a second command got %s", got)
	}

	starting := o.start("sql", "select pg_sleep(600)")
	o.await("the server starts", func() bool { return o.server() != "" })
	o.interrupt(starting)
	if o.server() != "" {
		t.Error("Ctrl-C left the server running")
	}

	query := o.startSleeping()
	o.run("db", "start")
	kept := o.server()
	o.interrupt(query)
	if o.sleepers() != "0" || o.server() != kept {
		t.Errorf("Ctrl-C left its query running, or reached the server that others use:\n%s\n%s", kept, o.server())
	}
	o.expectConsole()
	o.run("db", "stop")
	if o.server() != "" {
		t.Error("db stop left the server running")
	}
}

// expectConsole serves the call of the example, until Ctrl-C.
func (o office) expectConsole() {
	o.t.Helper()
	const server = "http://127.0.0.1:18484"
	p := o.start("serve", "--url", server, "--listen", strings.TrimPrefix(server, "http://"))
	o.run("staff", "add", "anna@example.org")
	address, form, _ := strings.Cut(strings.TrimSpace(o.run("link", "anna@example.org", "--url", server)), "?")
	jar, _ := cookiejar.New(nil)
	send := func(method, address, form string) string {
		request, _ := http.NewRequestWithContext(o.t.Context(), method, address, strings.NewReader(form))
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		response, err := (&http.Client{Jar: jar}).Do(request)
		if err != nil {
			return ""
		}
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body)
		return string(body)
	}
	o.await("it serves", func() bool { return send(http.MethodPost, address, form) != "" })
	if got := send(http.MethodGet, server+"/office/calls/erasmus/download/erasmus.out", ""); got != examplePlacements {
		o.t.Errorf("the console gives %q", got)
	}
	o.pressCtrlC(p)
	if err := p.Wait(); err != nil {
		o.t.Errorf("after Ctrl-C: %v\n%s", err, p.output)
	}
}

func TestMissingRuntimeIsNamed(t *testing.T) {
	o := newOffice(t)
	server, err := os.ReadFile(filepath.Join(os.Getenv("ERASMUS_PG_BIN"), "postgres.exe"))
	if err != nil {
		t.Fatal(err)
	}
	server = bytes.ReplaceAll(server, []byte("VCRUNTIME140.dll"), []byte("VCRUNTIME999.dll"))
	for _, name := range []string{"postgres.exe", "pg_ctl.exe"} {
		if err := os.WriteFile(filepath.Join(o.dir, name), server, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	o.env = append(o.env, "PATH="+os.Getenv("ERASMUS_PG_BIN"), "ERASMUS_PG_BIN="+o.dir) // so its other DLLs are found
	p := o.start("calls")
	if p.Wait() == nil || !strings.Contains(p.output.String(), "Visual C++ runtime") {
		t.Errorf("got %s", p.output)
	}
}
