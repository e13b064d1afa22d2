//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

const million = 1_000_000

func (b *bench) solve() {
	file := b.file(million, ".in")
	m := medians(2*b.repeats+1, func() []sample {
		count := exec.CommandContext(b.ctx, "wc", "-w", file)
		count.Env = append(os.Environ(), "LC_ALL=C")
		return []sample{b.erasmus("solve", file), {elapsed: b.time(count).elapsed}}
	})
	b.compare("`solve`, 1 million", m[0], "`wc -w`", m[1])
}

// runAfresh runs a file on an empty database.
func (b *bench) runAfresh(file string) sample {
	b.emptyDatabase()
	return b.erasmus("run", file)
}

func (b *bench) run() {
	file := b.file(million, ".in")
	m := medians(b.repeats, func() []sample { return []sample{b.runAfresh(file), b.copyRoundTrip(file)} })
	b.compare("`run`, 1 million", m[0], "bare COPY round trip", m[1])
}

func (b *bench) smallRuns() {
	file := b.file(10_000, ".in")
	b.erasmusOn("", "db", "migrate")
	calls := 0
	m := medians(2*b.repeats+1, func() []sample {
		calls++
		return []sample{b.runAfresh(file), b.erasmusOn("", "run", file, "--call", strconv.Itoa(calls))}
	})
	b.report("`run`, 10,000", m[0])
	b.report("the same, starting and stopping the embedded database", m[1])
}

func (b *bench) season() {
	var answers strings.Builder
	answers.WriteString("student,answer\n")
	for student := 1; student <= million; student += 10 {
		fmt.Fprintf(&answers, "%d,withdraw\n", student)
	}
	b.write("answers.csv", answers.String())
	rounds := medians(b.repeats/2+1, func() []sample {
		b.emptyDatabase()
		b.erasmus("import", b.file(million, ".in"), "--call", "large")
		first := b.erasmus("allocate")
		b.erasmus("respond", "--file", "answers.csv")
		return []sample{b.erasmus("allocate"), first}
	})
	b.compare("second round of 1 million, after 10% withdraw", rounds[0], "the first", rounds[1])

	ask := func(work string, args ...string) {
		b.report(work, medians(b.repeats, func() []sample { return []sample{b.erasmus(args...)} })[0])
	}
	ask("`explain`, 1 million", "explain", "5005")
	ask("`report cutoffs`, 1 million", "report", "cutoffs")
	ask("`report waiting` for the most wanted university, 1 million",
		"report", "waiting", "--university", strconv.Itoa(mostWanted(million)))
	b.erasmus("run", b.file(1000, ".in"))
	for _, report := range []string{"summary", "cutoffs", "waiting", "placements", "-o report.html"} {
		ask("`report "+report+"`, 1,000 beside the million", strings.Fields("report "+report)...)
	}
}

func (b *bench) tables() {
	for _, table := range []struct {
		work, ending string
		students     int
	}{
		{"CSV of 1 million", ".csv", million},
		{"the same as a grid of 40 universities", ".grid.csv", million},
		{"as lists", ".list.csv", million},
		{"as a row for each choice", ".rows.csv", million},
		{"with names and scores from `--join`", ".join.csv", million},
		{"workbook of 100,000", ".xlsx", 100_000},
		{"web page of 100,000", ".html", 100_000},
	} {
		solve := func(students int) sample {
			file := b.file(students, table.ending)
			args := []string{"solve", file, "--universities", universitiesFileOf(file), "--fail-on-warning"}
			if table.ending == ".join.csv" {
				args = append(args, "--join", marksFileOf(file))
			}
			return b.erasmus(args...)
		}
		m := medians(b.repeats, func() []sample { return []sample{solve(table.students), solve(table.students / 10)} })
		b.compare("`solve`, "+table.work, m[0], "a tenth of the rows", m[1])
	}
}

func (b *bench) manyCalls() {
	file := b.file(100_000, ".in")
	m := medians(b.repeats, func() []sample {
		first := b.runAfresh(file)
		var last sample
		for call := 2; call <= 20; call++ {
			last = b.erasmus("run", file, "--call", strconv.Itoa(call))
		}
		return []sample{last, first}
	})
	b.compare("`run`, the twentieth call of 100,000", m[0], "the first", m[1])
}

func (b *bench) tenMillion() {
	large, huge := b.file(million, ".in"), b.file(10*million, ".in")
	m := medians(b.repeats, func() []sample { return []sample{b.erasmus("solve", huge), b.erasmus("solve", large)} })
	b.compare("`solve`, 10 million", m[0], "1 million", m[1])
	m = medians(b.repeats/2+1, func() []sample { return []sample{b.runAfresh(huge), b.runAfresh(large)} })
	b.compare("`run`, 10 million", m[0], "1 million", m[1])
}
