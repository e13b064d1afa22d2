//go:build unix

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	clients         = 64
	overloadClients = 2000
	crowdTime       = 15 * time.Second
)

// load is what a crowd has got done.
type load struct {
	times   []time.Duration // of the requests that were served, in order
	busy    int             // how many were turned away
	elapsed time.Duration
}

// crowd has some clients make one request after another, each with the next number, until work has ended.
// Any failure but errBusy ends the benchmark.
func (b *bench) crowd(size int, work func(), request func(nth int) error) (l load) {
	if b.err != nil {
		return l
	}
	var (
		running sync.WaitGroup
		isOver  atomic.Bool
		next    atomic.Int64
		mutex   sync.Mutex
		failure error
	)
	start := time.Now()
	for range size {
		running.Go(func() {
			for !isOver.Load() {
				began := time.Now()
				err := request(int(next.Add(1)))
				took := time.Since(began)

				mutex.Lock()
				switch {
				case errors.Is(err, errBusy):
					l.busy++
				case err != nil:
					failure = cmp.Or(failure, err)
					isOver.Store(true)
				default:
					l.times = append(l.times, took)
				}
				mutex.Unlock()
				if errors.Is(err, errBusy) {
					time.Sleep(5 * time.Second) // as the server asks
				}
			}
		})
	}
	work()
	isOver.Store(true)
	l.elapsed = time.Since(start)
	running.Wait()
	if l.busy == 0 {
		l.elapsed = time.Since(start)
	}
	slices.Sort(l.times)
	b.fail(failure)
	return l
}

func forAWhile() { time.Sleep(crowdTime) }

func (l load) perSecond() float64 { return float64(len(l.times)) / l.elapsed.Seconds() }

// reportLoad compares a load with a baseline's transactions a second, unless those are 0.
func (b *bench) reportLoad(work string, l load, baseline float64) {
	if b.err != nil {
		return
	}
	share := ""
	if baseline > 0 {
		share = fmt.Sprintf("1/%.1f", baseline/l.perSecond())
	}
	fmt.Printf("| %s | %.0f | %s | %d ms | %d |\n",
		work, l.perSecond(), share, l.times[len(l.times)*99/100].Milliseconds(), l.busy)
}

// pgbench gives the transactions a second of its reads and of its writes, on a million rows.
func (b *bench) pgbench() (reads, writes float64) {
	run := func(args ...string) string {
		var printed strings.Builder
		cmd := exec.CommandContext(b.ctx, pgbenchPath(), append(args, b.server.URL())...)
		cmd.Env, cmd.Stdout = append(os.Environ(), "PGOPTIONS=-c search_path=floor"), &printed
		b.time(cmd)
		return printed.String()
	}
	rate := func(script string) (perSecond float64) {
		printed := run(script, "-c", fmt.Sprint(clients), "-j", "2", "-T", fmt.Sprint(crowdTime.Seconds()))
		_, figure, _ := strings.Cut(printed, "tps = ")
		_, err := fmt.Sscan(figure, &perSecond)
		if !b.fail(err) {
			fmt.Printf("| `pgbench %s` | %.0f | | | |\n", script, perSecond)
		}
		return perSecond
	}
	b.execute("CREATE SCHEMA floor; GRANT ALL ON SCHEMA floor TO PUBLIC")
	run("--initialize", "--scale", "10", "--quiet")
	return rate("-S"), rate("-N")
}

// pgbenchPath prefers the one beside the server's own programs.
func pgbenchPath() string {
	if folder := os.Getenv("ERASMUS_PG_BIN"); folder != "" {
		return filepath.Join(folder, "pgbench")
	}
	return "pgbench"
}
