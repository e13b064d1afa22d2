//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"

	"erasmus/internal/postgres/embedded"
)

// bench is a scratch folder with the program and a server. After its first error it does nothing more.
type bench struct {
	ctx      context.Context //nolint:containedctx // one run of one program
	repeats  int
	mailTime time.Duration
	dir      string
	server   *embedded.Lease
	err      error
}

func newBench(ctx context.Context, repeats int, mailTime time.Duration) (*bench, error) {
	dir, err := os.MkdirTemp("", "erasmus-bench-")
	if err != nil {
		return nil, err
	}
	b := &bench{ctx: ctx, repeats: repeats, mailTime: mailTime, dir: dir}
	const mainPackage = "erasmus/cmd/erasmus"
	b.time(exec.CommandContext(ctx, "go", "build", "-o", b.path("erasmus"), mainPackage))
	// The embedded server has PostgreSQL's stock settings.
	config, err := embedded.ConfigIn(b.path("server"), func(string) {})
	if err == nil {
		b.server, err = embedded.Acquire(ctx, config)
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return b, nil
}

func (b *bench) close() error { return errors.Join(b.server.Release(b.ctx), os.RemoveAll(b.dir)) }

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

// fail keeps the first error, and reports whether there has been one.
func (b *bench) fail(err error) bool {
	b.err = cmp.Or(b.err, err)
	return b.err != nil
}

func (b *bench) write(name, content string) {
	b.fail(os.WriteFile(b.path(name), []byte(content), 0o600))
}

// file makes a call's file, once. Another process does it, since a child's peak memory counts its parent's.
func (b *bench) file(students int, extension string) string {
	path := b.path(strconv.Itoa(students) + extension)
	if _, err := os.Stat(path); err != nil {
		b.time(exec.CommandContext(b.ctx, os.Args[0], "-generate", path, "-students", strconv.Itoa(students)))
	}
	return path
}

type sample struct {
	elapsed time.Duration
	peak    int64 // bytes; 0 if not measured
}

func (b *bench) time(cmd *exec.Cmd) sample {
	if b.err != nil {
		return sample{}
	}
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
		return sample{}
	}
	return sample{elapsed, peakOf(cmd)}
}

func peakOf(ended *exec.Cmd) (bytes int64) {
	peak := ended.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return peak
}

// erasmus runs the program on the running server.
func (b *bench) erasmus(args ...string) sample { return b.erasmusOn(b.server.URL(), args...) }

func (b *bench) erasmusOn(databaseURL string, args ...string) sample {
	cmd := exec.CommandContext(b.ctx, b.path("erasmus"), args...)
	cmd.Dir = b.dir
	cmd.Env = append(os.Environ(), "DATABASE_URL="+databaseURL, "ERASMUS_HOME="+b.path("home"), "ERASMUS_CALL=")
	return b.time(cmd)
}

// medians repeats a trial, which takes the samples that are to be compared one after the other.
func medians(repeats int, trial func() []sample) []sample {
	trials := make([][]sample, repeats)
	for i := range trials {
		trials[i] = trial()
	}
	results := make([]sample, len(trials[0]))
	for i := range results {
		var times []time.Duration
		for _, samples := range trials {
			times, results[i].peak = append(times, samples[i].elapsed), max(results[i].peak, samples[i].peak)
		}
		slices.Sort(times)
		results[i].elapsed = times[len(times)/2]
	}
	return results
}

func (s sample) String() string {
	if s.peak == 0 {
		return fmt.Sprintf("%.2f s", s.elapsed.Seconds())
	}
	return fmt.Sprintf("%.2f s | %.0f MB", s.elapsed.Seconds(), float64(s.peak)/1e6)
}

func (b *bench) report(work string, s sample) {
	if b.err == nil {
		fmt.Printf("| %s | %s | | |\n", work, s)
	}
}

func (b *bench) compare(work string, s sample, baselineName string, baseline sample) {
	ratio := fmt.Sprintf("%.2f", s.elapsed.Seconds()/baseline.elapsed.Seconds())
	if baseline.peak != 0 {
		ratio += fmt.Sprintf(" (memory %.1f)", float64(s.peak)/float64(baseline.peak))
	}
	if b.err == nil {
		fmt.Printf("| %s | %s | %s, %.2f s | %s |\n", work, s, baselineName, baseline.elapsed.Seconds(), ratio)
	}
}
