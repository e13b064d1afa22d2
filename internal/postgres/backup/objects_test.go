package backup

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"erasmus/db"
	"erasmus/internal/postgres/dbtest"
)

var update = flag.Bool("update", false, "rewrite objects.txt")

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

func TestInventoryIsWhatTheMigrationsMake(t *testing.T) {
	t.Parallel()
	rows, err := db.New(dbtest.Open(t, dbtest.URL(t))).SchemaListObjects(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var made []string
	for _, row := range rows {
		made = append(made, Object{Kind(row.Kind), row.Name}.String())
	}
	slices.Sort(made)
	made = slices.Compact(made)

	if *update {
		if err := os.WriteFile("objects.txt", []byte(strings.Join(made, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if !slices.Equal(made, ourObjects) {
		t.Errorf("objects.txt is out of date; run go test ./internal/postgres/backup -run Inventory -update, "+
			"and read the diff. It should be:\n%s", strings.Join(made, "\n"))
	}
}
