//go:build unix

package main

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

const (
	latecomers = 40_000 // who are invited, and have not applied
	myPages    = "/calls/large/"
)

// resultsDay is the last hour before a deadline and the first after the results, on a call of a million.
func (b *bench) resultsDay() {
	fmt.Println("\n| work | a second | of pgbench | 99 in 100 within | turned away |\n| --- | --- | --- | --- | --- |")
	b.emptyDatabase()
	reads, writes := b.pgbench()
	table := b.file(million, ".addresses.csv")
	b.erasmus("import", table, "--universities", universitiesFileOf(table), "--call", "large")
	b.inviteLatecomers()
	opening := b.erasmus("open", "--until", "2999-01-01 00:00")
	b.addSessions(million + latecomers)
	s := b.serve()
	defer s.stop()
	b.rest(s)

	b.lastHour(s, writes)
	b.erasmus("close")
	b.erasmus("allocate", "--ties", "order")
	publishing := b.erasmus("publish")
	b.rest(s)
	result := b.resultOf(s)
	began := time.Now()
	b.fail(result(1))
	firstPage := sample{elapsed: time.Since(began)}
	b.firstHour(s, result, reads, writes)
	b.officeAtWork(s, result, table)
	peak := s.stop()

	b.drainMail()
	fmt.Println("\n| work | time | peak memory |\n| --- | --- | --- |")
	if b.err == nil {
		fmt.Printf("| the first `open` | %s |\n| `publish` | %s |\n| a server's first result page | %s | |\n",
			opening, publishing, firstPage)
		fmt.Printf("| the server, through all that load | | %.0f MB |\n", float64(peak)/1e6)
	}
}

func (b *bench) inviteLatecomers() {
	var list strings.Builder
	list.WriteString("Student ID,E-mail,Total points\n")
	for student := million + 1; student <= million+latecomers; student++ {
		fmt.Fprintf(&list, "%s,%s,%d.5\n", idOf(student), addressOf(student), student%20_000)
	}
	b.write("latecomers.csv", list.String())
	b.erasmus("invite", "latecomers.csv", "--call", "large")
}

// rest lets the server and PostgreSQL finish what they do by themselves after a large change.
func (b *bench) rest(s site) {
	if b.err == nil {
		b.fail(s.get(b.ctx, staffSession, "/office/calls/large/students?q="+idOf(1)).is(http.StatusOK, "student?id="))
	}
	b.execute("VACUUM ANALYZE")
	b.execute("CHECKPOINT")
}

// scattered is another student for each number up to a million.
func scattered(nth int) int { return nth*7919%million + 1 }

func (b *bench) lastHour(s site, writes float64) {
	saves := 0
	save := func(student int) error {
		form := url.Values{}
		for place := range 5 {
			form.Add("choice", codeOf((student+place*1009)%10_000+1))
		}
		return s.post(b.ctx, sessionOf(student), myPages+"application", form).is(http.StatusSeeOther, "")
	}
	measure := func(work string, baseline float64, request func(nth int) error) {
		l := b.crowd(clients, forAWhile, request)
		saves += len(l.times)
		b.reportLoad(work, l, baseline)
	}
	measure("saved applications: a change", writes, func(nth int) error { return save(scattered(nth)) })
	measure("a student's first", writes, func(nth int) error { return save(million + nth) })
	measure("a change, and the page that follows it", writes, func(nth int) error {
		student := scattered(million/2 + nth)
		return cmp.Or(save(student),
			s.get(b.ctx, sessionOf(student), myPages+"application").is(http.StatusOK, idOf(student)))
	})
	b.expectRows("erasmus.receipts", saves)
}

func (b *bench) resultOf(s site) func(nth int) error {
	var next atomic.Int64 // so that no page is asked for twice
	return func(int) error {
		student := scattered(int(next.Add(1)))
		page := s.get(b.ctx, sessionOf(student), myPages+"result")
		return cmp.Or(page.is(http.StatusOK, idOf(student)), page.is(http.StatusOK, "ranks you"))
	}
}

func (b *bench) firstHour(s site, result func(int) error, reads, writes float64) {
	b.reportLoad("result pages", b.crowd(clients, forAWhile, result), reads)

	offered := b.ask("SELECT student FROM report.placements WHERE status = 'offered' ORDER BY md5(student) LIMIT 90000")
	answers := b.crowd(clients, forAWhile, func(nth int) error {
		form := url.Values{"answer": {[]string{"accept", "decline"}[nth%2]}, "round": {"1"}}
		return s.post(b.ctx, strings.TrimLeft(offered[nth], "0"), myPages+"answer", form).is(http.StatusSeeOther, "")
	})
	b.reportLoad("answers", answers, writes)
	b.expectRows("erasmus.decisions", len(answers.times))

	b.reportLoad("result pages, for 2,000 clients", b.crowd(overloadClients, forAWhile, result), reads)
	b.reportLoad("for 64 again", b.crowd(clients, func() { time.Sleep(crowdTime / 3) }, result), reads)
}

func (b *bench) officeAtWork(s site, result func(int) error, table string) {
	console := clerk{b, s}
	for _, job := range []struct {
		work string
		do   func()
	}{
		{"result pages while `import` amends the million", func() { b.erasmus("import", table, "--call", "large") }},
		{"while `allocate` runs", func() { b.erasmus("allocate") }},
		{"while `export` writes a workbook", func() { b.erasmus("export", "--round", "1", "-o", "placements.xlsx") }},
		{"while the console imports that table", func() { console.upload(table) }},
		{"while it previews and stores a round", console.allocate},
		{"while it makes a workbook", func() { console.open("/office/calls/large/download/placements.xlsx", "PK") }},
	} {
		l := b.crowd(clients, job.do, result)
		b.reportLoad(fmt.Sprintf("%s, for %.0f s", job.work, l.elapsed.Seconds()), l, 0)
	}
}

// expectRows shows that the requests which were counted have each been stored.
func (b *bench) expectRows(table string, want int) {
	if got := b.ask("SELECT count(*) FROM " + table); b.err == nil && got[0] != strconv.Itoa(want) {
		b.fail(fmt.Errorf("%s has %s rows, after %d requests", table, got[0], want))
	}
}
