//go:build unix

package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"erasmus/internal/atomicfile"
)

const mostChoices = 10

// call is synthetic: distinct scores, 1 to 10 choices each, a few universities
// far more wanted than the rest, and seats for about half of the students.
type call struct {
	random   *rand.Rand
	students int
	seats    []int
	codes    []int // by popularity, from 0
}

func newCall(students int) call { return newCallOf(students, min(10_000, max(1, students/10))) }

func newCallOf(students, universities int) call {
	c := call{random: rand.New(rand.NewPCG(1, 0)), students: students}
	c.codes = c.random.Perm(universities)
	for range universities {
		c.seats = append(c.seats, 1+c.random.IntN(max(1, students/universities)))
	}
	return c
}

func mostWanted(students int) int { return newCall(students).codes[0] + 1 }

// applications yields each student's score and choices.
func (c call) applications(yield func(int, []int) bool) {
	popularity := rand.NewZipf(c.random, 1.01, 20, uint64(len(c.codes)-1))
	for _, score := range c.random.Perm(2 * c.students)[:c.students] {
		var choices []int
		for count := 1 + c.random.IntN(min(mostChoices, len(c.codes))); len(choices) < count; {
			if code := c.codes[popularity.Uint64()] + 1; !slices.Contains(choices, code) {
				choices = append(choices, code)
			}
		}
		if !yield(score+1, choices) {
			return
		}
	}
}

func universitiesFileOf(table string) string { return table + ".universities.csv" }

func marksFileOf(table string) string { return table + ".marks.csv" }

// generateFile goes by the end of the name, as in 1000.grid.csv.
func generateFile(path string, students int) error {
	c := newCall(students)
	write := func(path string, content func(io.Writer) error) error {
		return atomicfile.Write(context.Background(), path, 0o666, content)
	}
	writeTable, rows := writeCSV, c.studentRows
	switch filepath.Ext(path) {
	case ".xlsx":
		writeTable = writeWorkbook
	case ".html":
		writeTable = writeWebPage
	case ".csv":
	default:
		return write(path, c.writeContest)
	}
	var marksErr error
	writeUniversities := func(w io.Writer) error { return writeCSV(w, c.universityRows) }
	switch filepath.Ext(strings.TrimSuffix(path, filepath.Ext(path))) {
	case ".grid":
		c = newCallOf(students, gridUniversities)
		rows = c.asGrid
	case ".list":
		rows = c.asList
	case ".rows":
		rows = c.asRows
	case ".addresses":
		rows = c.withAddresses
	case ".rules":
		rows, writeUniversities = c.withMarks, c.writeAgreements
	case ".join":
		rows = c.withoutMarks
		marksErr = write(marksFileOf(path), func(w io.Writer) error { return writeCSV(w, newCall(students).marks) })
	}
	return errors.Join(marksErr,
		write(path, func(w io.Writer) error { return writeTable(w, rows) }),
		write(universitiesFileOf(path), writeUniversities))
}

func (c call) writeContest(w io.Writer) error {
	spaced := func(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
	_, err := fmt.Fprintf(w, "%d %d\n%s\n", len(c.seats), c.students, spaced(c.seats))
	for score, choices := range c.applications {
		if err == nil {
			_, err = fmt.Fprintln(w, score, len(choices), spaced(choices))
		}
	}
	return err
}

func codeOf(university int) string { return fmt.Sprintf("EU CITY%05d", university) }

func (c call) universityRows(yield func([]string) bool) {
	more := yield([]string{"Erasmus code", "Places"})
	for i := 0; more && i < len(c.seats); i++ {
		more = yield([]string{codeOf(i + 1), strconv.Itoa(c.seats[i])})
	}
}

const scoreColumn = 3

func choiceHeaders() []string {
	headers := make([]string, mostChoices)
	for i := range headers {
		headers[i] = fmt.Sprint("Choice ", i+1)
	}
	return headers
}

func (c call) studentRows(yield func([]string) bool) {
	header := append([]string{"Student ID", "Full name", "Department", "Total points"}, choiceHeaders()...)
	if !yield(header) {
		return
	}
	student := 0
	for score, choices := range c.applications {
		student++
		row := make([]string, len(header))
		row[0], row[1], row[2] = idOf(student), fmt.Sprint("Φοιτητής ", student), "Informatics"
		row[scoreColumn] = inHundredths(score)
		for i, choice := range choices {
			row[scoreColumn+1+i] = codeOf(choice)
		}
		if !yield(row) {
			return
		}
	}
}

func writeCSV(w io.Writer, rows iter.Seq[[]string]) error {
	out := csv.NewWriter(w)
	for row := range rows {
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func writeWebPage(w io.Writer, rows iter.Seq[[]string]) error {
	_, err := io.WriteString(w, "<table>\n")
	for row := range rows {
		if err == nil {
			_, err = fmt.Fprintf(w, "<tr><td>%s</td></tr>\n", strings.Join(row, "</td><td>"))
		}
	}
	_, endErr := io.WriteString(w, "</table>\n")
	return errors.Join(err, endErr)
}

// writeWorkbook stores text in a shared table, as Excel does.
func writeWorkbook(w io.Writer, rows iter.Seq[[]string]) error {
	book := excelize.NewFile()
	number := 0
	for row := range rows {
		number++
		err := book.SetSheetRow("Sheet1", fmt.Sprint("A", number), &row)
		if err == nil && number > 1 {
			err = book.SetCellDefault("Sheet1", fmt.Sprint("D", number), row[scoreColumn])
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(book.Write(w), book.Close())
}
