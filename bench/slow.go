//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
)

const someStudent = million/2 + 500

// oneCorrection writes a file that gives a student a score that they do not have.
func (b *bench) oneCorrection() (name string) {
	b.write("one.csv", fmt.Sprintf("Student ID,Total points\n%s,5000.%06d\n", idOf(someStudent), 1+rand.IntN(999_999)))
	return "one.csv"
}

// slowSpots compares work on a published round of a million with its export as CSV.
func (b *bench) slowSpots() {
	b.emptyDatabase()
	table := b.file(million, ".addresses.csv")
	b.erasmus("run", table, "--universities", universitiesFileOf(table), "--call", "large", "-o", "placements.csv")
	b.erasmus("publish")
	b.execute("VACUUM ANALYZE") // or autovacuum would do it during some of the trials

	ofStudent := func(view string) func() sample {
		return func() sample {
			return b.erasmus("sql", fmt.Sprintf("SELECT * FROM %s WHERE call = 'large' AND latest AND student = '%s'",
				view, idOf(someStudent)))
		}
	}
	spots := []struct {
		work string
		run  func() sample
	}{
		{"`export -o placements.csv`, 1 million", func() sample { return b.erasmus("export", "-o", "placements.csv") }},
		{"importing one student's correction", func() sample {
			return b.erasmus("import", b.oneCorrection(), "--call", "large")
		}},
		{"the view `placements` for one student", ofStudent("placements")},
		{"the view `waiting` for one student", ofStudent("waiting")},
		{"`report placements` as an aligned table", func() sample { return b.erasmus("report", "placements") }},
		{"`export -o placements.xlsx`", func() sample { return b.erasmus("export", "-o", "placements.xlsx") }},
	}
	m := medians(b.repeats, func() (samples []sample) {
		for _, spot := range spots {
			samples = append(samples, spot.run())
		}
		return samples
	})
	b.report(spots[0].work, m[0])
	for i, spot := range spots[1:] {
		b.compare(spot.work, m[i+1], "that CSV", sample{elapsed: m[0].elapsed})
	}
}
