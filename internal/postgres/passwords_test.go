package postgres

import (
	"strings"
	"testing"
)

func TestClientProgramsGetNoPasswordOnTheirCommandLine(t *testing.T) {
	t.Parallel()
	for given, want := range map[string]string{
		"postgres://ann:2027#Spring@db/x": "postgres://ann@db/x",

		"postgresql://ann:a?b:c@db:5433/x?sslmode=require": "postgresql://ann@db:5433/x?sslmode=require",

		"postgres://db/x?pass%77ord=a&sslpassword=b&options=-c%20jit%3Doff": "postgres://db/x?options=-c%20jit%3Doff",
		"postgres://ann@db/x?pool_max_conns=2&timezone=UTC":                 "postgres://ann@db/x",
		`host=db password = 'a \' user=b' sslpassword=c\ d dbname=x`:        "host=db dbname=x",
	} {
		config, err := parse(given)
		if err != nil {
			t.Fatalf("%s: %v", given, err)
		}
		if got := strings.Join(strings.Fields(forClientProgram(config.ConnConfig)), " "); got != want {
			t.Errorf("%s: got %s, want %s", given, got, want)
		}
	}
}
