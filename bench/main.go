//go:build unix

// Bench measures whole erasmus processes beside their baselines, and prints a
// Markdown table. It makes its own data and its own servers.
//
//	go run ./bench                    everything
//	go run ./bench -only solve,run    some of it
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"
)

var suites = []struct {
	name string
	run  func(*bench)
}{
	{"solve", (*bench).solve},
	{"run", (*bench).run},
	{"small", (*bench).smallRuns},
	{"season", (*bench).season},
	{"tables", (*bench).tables},
	{"rules", (*bench).rules},
	{"console", (*bench).console},
	{"slow", (*bench).slowSpots},
	{"calls", (*bench).manyCalls},
	{"huge", (*bench).tenMillion},
	{"load", (*bench).resultsDay},
}

func main() {
	only := flag.String("only", "",
		"suites to run, of solve, run, small, season, tables, rules, console, slow, calls, huge and load")
	repeats := flag.Int("repeats", 5, "runs behind each median")
	mailTime := flag.Duration("mail", 30*time.Second, "the longest that the suite load sends mail")
	generate := flag.String("generate", "", "only write this file of -students students: an .in, .csv, .xlsx or .html")
	students := flag.Int("students", 10_000, "for -generate")
	flag.Parse()

	var err error
	if *generate != "" {
		err = generateFile(*generate, *students)
	} else {
		err = measure(*only, *repeats, *mailTime)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func measure(only string, repeats int, mailTime time.Duration) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b, err := newBench(ctx, repeats, mailTime)
	if err != nil {
		return err
	}
	fmt.Println("| work | median | peak memory | baseline | ratio |\n| --- | --- | --- | --- | --- |")
	for _, suite := range suites {
		if only == "" || slices.Contains(strings.Split(only, ","), suite.name) {
			suite.run(b)
		}
	}
	return errors.Join(b.err, b.close())
}
