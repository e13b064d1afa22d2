//go:build unix

package main

import (
	"fmt"
	"net/url"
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
	b.emptyDatabase()
	for _, students := range []int{small, large} {
		table := b.file(students, ".addresses.csv")
		b.erasmus("run", table, "--universities", universitiesFileOf(table), "--call", fmt.Sprint("console-", students),
			"-o", "console.out")
	}
	b.addSessions(0)
	s := b.serve()
	defer s.stop()
	get := func(students int, page, shows string) sample {
		return b.timePage(s, fmt.Sprintf("/office/calls/console-%d/%s", students, page), shows)
	}
	line := func(work string, s sample, baseline, ratio string) {
		if b.err == nil {
			fmt.Printf("| console: %s | %s | | %s | %s |\n", work, inMilliseconds(s), baseline, ratio)
		}
	}

	line("the first search, while the index is made", get(large, "students?q="+idOf(1), "student?id="), "", "")
	line("the first student's page of a round", get(large, "student?id="+idOf(1), "ranks you"), "", "")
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
		overview := b.timePage(s, fmt.Sprint("/office/calls/console-", large), "Choice obtained")
		line(visit+" look at the overview, 1 million", overview, "", "")
	}
}

func inMilliseconds(s sample) string {
	if s.elapsed > time.Second/10 {
		return s.String()
	}
	return fmt.Sprintf("%.1f ms", 1000*s.elapsed.Seconds())
}

func (b *bench) timePage(s site, path, shows string) sample {
	start := time.Now()
	clerk{b, s}.open(path, shows)
	return sample{elapsed: time.Since(start)}
}
