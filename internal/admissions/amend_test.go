package admissions_test

import (
	"fmt"
	"testing"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/postgres/dbtest"
)

// The guard on students' numbers sees one batch of COPY at a time, while the rows that no round has seen are gone.
func TestLargeAmendmentInAnyOrderPassesTheGuardOnNumbers(t *testing.T) {
	t.Parallel()
	const students = 50_002 // more than a batch
	service := admissions.New(dbtest.Open(t, dbtest.URL(t)))
	importScores := func(score call.Score, idOfRow func(row int) int) admissions.Imported {
		input := twoStudents(call.Application{ID: "ben"})
		for row := range students {
			input.Applications.Add(call.Application{ID: fmt.Sprint("s", idOfRow(row)), Score: score})
		}
		imported, err := service.Import(t.Context(), tester, input, admissions.ImportOptions{Call: "large"})
		if err != nil {
			t.Fatal(err)
		}
		return imported
	}
	importScores(1, func(row int) int { return row })
	if got := importScores(2, func(row int) int { return students - 1 - row }); got.Students.Changed != students {
		t.Errorf("got %+v", got.Students)
	}
}
