package aligned_test

import (
	"errors"
	"strings"
	"testing"

	"erasmus/internal/export/aligned"
	"erasmus/internal/table"
)

func TestALongCellShiftsOnlyItsOwnRow(t *testing.T) {
	var out strings.Builder
	long, w := strings.Repeat("x", 5000), aligned.NewWriter(&out)
	err := errors.Join(
		w.Header([]string{"name", "n"}),
		w.Row([]table.Value{table.TextValue(long), table.IntValue(int32(1))}),
		w.Row([]table.Value{table.TextValue("東京\u202e"), table.IntValue(int32(22))}),
		w.Close(),
	)
	want := "name         n\n──────────  ──\n" + long + "   1\n東京\\u202e  22\n"
	if err != nil || out.String() != want {
		t.Errorf("got %v\n%.300s", err, out.String())
	}
}
