package admissions_test

import (
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/admissions"
	"erasmus/internal/intake/contest"
	"erasmus/internal/postgres/dbtest"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

var tester = admissions.Request{Actor: "tester"}

// storedCall has id 1 and one round: student 1 is at university 1, student 2 at 2, and student 3 unplaced.
func storedCall(t *testing.T) (*pgxpool.Pool, *admissions.Service) {
	t.Helper()
	pool := dbtest.Open(t, dbtest.URL(t))
	service := admissions.New(pool)
	input, err := contest.Read("call", strings.NewReader("2 3\n1 1\n30 2 1 2\n20 2 1 2\n10 1 2\n"), contest.Options{})
	if err == nil {
		_, err = service.Import(t.Context(), tester, input, admissions.ImportOptions{})
	}
	if err == nil {
		_, err = service.Allocate(t.Context(), tester, "call", admissions.AllocateOptions{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return pool, service
}
