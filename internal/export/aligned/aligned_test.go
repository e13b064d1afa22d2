package aligned

import (
	"errors"
	"strings"
	"testing"

	"erasmus/internal/table"
)

func TestALongCellShiftsOnlyItsOwnRow(t *testing.T) {
	var out strings.Builder
	long := strings.Repeat("x", 5000)
	err := Write(&out, func(w table.Writer) error {
		return errors.Join(
			w.Header([]string{"name", "n"}),
			w.Row([]table.Value{table.TextValue(long), table.IntValue(int32(1))}),
			w.Row([]table.Value{table.TextValue("東京\u202e"), table.IntValue(int32(22))}),
		)
	})
	want := "name         n\n──────────  ──\n" + long + "   1\n東京\\u202e  22\n"
	if err != nil || out.String() != want {
		t.Errorf("got %v\n%.300s", err, out.String())
	}
}

func TestTheQuickWidthIsTheLibrarys(t *testing.T) {
	for r := range rune(0x600) {
		if text := "a" + string(r) + "b"; widthOf(text) != widths.StringWidth(text) {
			t.Errorf("%U: got %d, want %d", r, widthOf(text), widths.StringWidth(text))
		}
	}
}
