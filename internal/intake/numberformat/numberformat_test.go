package numberformat_test

import (
	"testing"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
)

func TestBooleanThatLibreOfficeSavedAsANumberIsABoolean(t *testing.T) {
	format := numberformat.Parse(`"TRUE";"TRUE";"FALSE"`)
	for stored, want := range map[string]sheet.Cell{"1": {Text: "TRUE"}, "0": {Text: "FALSE"}} {
		if got := format.Cell(stored, false); got != want {
			t.Errorf("%s: got %+v", stored, got)
		}
	}
}
