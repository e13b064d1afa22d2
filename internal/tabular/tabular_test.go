package tabular_test

import (
	"errors"
	"strings"
	"testing"

	"erasmus/internal/domain"
	"erasmus/internal/tabular"
)

func TestUsersTextStaysText(t *testing.T) {
	rows := [][]domain.Value{
		{domain.TextValue("Άλφα"), domain.IntValue(int32(-5))},
		{domain.TextValue("=1+\"1\""), {}},
		{domain.TextValue(" @a\x1b[2J\nb"), domain.ScoreValue(8_250_000)},
	}
	for format, want := range map[tabular.Format]string{
		tabular.CSV:  "name,'-n\nΆλφα,-5\n\"'=1+\"\"1\"\"\",\n\"' @a\x1b[2J\nb\",8.25\n",
		tabular.JSON: "[\n" + `{"name":"Άλφα","-n":-5},` + "\n" + `{"name":"=1+\"1\"","-n":null},` + "\n" + `{"name":" @a\u001b[2J\nb","-n":8.25}` + "\n]\n",
		tabular.Table: `name         -n
─────────  ────
Άλφα         -5
=1+"1"
 @a�[2J b  8.25
`,
	} {
		var out strings.Builder
		table := tabular.New(&out, format)
		err := errors.Join(table.Header([]string{"name", "-n"}), table.Row(rows[0]), table.Row(rows[1]), table.Row(rows[2]), table.Close())
		if err != nil || out.String() != want {
			t.Errorf("%s: got %v\n%s\nwant\n%s", format, err, &out, want)
		}
	}
}
