package export_test

import (
	"errors"
	"strings"
	"testing"

	"erasmus/internal/export"
	"erasmus/internal/table"
)

func TestUsersTextStaysText(t *testing.T) {
	rows := [][]table.Value{
		{table.TextValue("Άλφα"), table.IntValue(int32(-5))},
		{table.TextValue("=1+\"1\""), {}},
		{table.TextValue(" @a\x1b[2J\nb"), table.ScoreValue(8_250_000)},
	}
	for format, want := range map[export.Format]string{
		export.CSV: "name,'-n\nΆλφα,-5\n\"'=1+\"\"1\"\"\",\n\"' @a\x1b[2J\nb\",8.25\n",
		export.JSON: "[\n" + `{"name":"Άλφα","-n":-5},` + "\n" + `{"name":"=1+\"1\"","-n":null},` + "\n" +
			`{"name":" @a\u001b[2J\nb","-n":8.25}` + "\n]\n",
		export.Aligned: `name         -n
─────────  ────
Άλφα         -5
=1+"1"
 @a�[2J b  8.25
`,
	} {
		var out strings.Builder
		err := export.WriteTable(&out, format, func(w table.Writer) error {
			return errors.Join(w.Header([]string{"name", "-n"}), w.Row(rows[0]), w.Row(rows[1]), w.Row(rows[2]))
		})
		if err != nil || out.String() != want {
			t.Errorf("%s: got %v\n%s\nwant\n%s", format, err, &out, want)
		}
	}
}
