package spool_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"erasmus/internal/export/spool"
	"erasmus/internal/table"
)

func TestRowsComeBackAsTheyWereFromMemoryAndFromTheFile(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	for _, count := range []int{0, 3, 20_000} {
		var rows spool.Rows
		rowOf := func(i int) []table.Value {
			return []table.Value{table.IntValue(int32(i)), {}, table.TextValue(strings.Repeat("ά\x00", i%200))}
		}
		places := make([]spool.Place, count)
		for i := range places {
			var err error
			if places[i], err = rows.Add(rowOf(i)); err != nil {
				t.Fatal(err)
			}
		}
		visited := 0
		err := rows.Each(func(values []table.Value) error {
			alone, err := rows.At(places[visited])
			if want := rowOf(visited); !slices.Equal(values, want) || !slices.Equal(alone, want) {
				t.Fatalf("row %d is %v in turn, and %v alone", visited, values, alone)
			}
			visited++
			return err
		})
		if err := errors.Join(err, rows.Close()); err != nil || visited != count {
			t.Errorf("visited %d of %d rows: %v", visited, count, err)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}
