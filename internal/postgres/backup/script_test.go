package backup

import (
	"errors"
	"strings"
	"testing"

	"erasmus/internal/postgres/dbtest"
)

const sampleScript = `--
\restrict key
SET setting_of_a_later_version = 0;
SET client_encoding = 'LATIN1';
SELECT pg_catalog.set_config('search_path', 'report', false);

-- Name: notes; Type: TABLE; Schema: report; Owner: -
CREATE TABLE notes (note text);

-- Data for Name: notes; Type: TABLE DATA; Schema: report; Owner: -
COPY report.notes (note) FROM stdin;
` + "K\xf6ln" + `
\.

-- PostgreSQL database dump complete
\unrestrict key
`

func TestScriptIsLoadedWholeWithEitherLineEnd(t *testing.T) {
	t.Parallel()
	pool := dbtest.Open(t, dbtest.URL(t))
	load := func(script string) (note string, err error) {
		tx, err := pool.Begin(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = tx.Rollback(t.Context()) }()
		if _, err := loadScript(t.Context(), tx, strings.NewReader(script)); err != nil {
			return "", err
		}
		err = tx.QueryRow(t.Context(), "SELECT note FROM report.notes").Scan(&note)
		return note, err
	}

	for _, lineEnd := range []string{"\n", "\r\n"} {
		if note, err := load(strings.ReplaceAll(sampleScript, "\n", lineEnd)); err != nil || note != "Köln" {
			t.Errorf("with %q: got %q, %v", lineEnd, note, err)
		}
	}
	for _, cutBefore := range []string{"SET", "CREATE", "ln\n", `\.`, "complete"} {
		cut, _, _ := strings.Cut(sampleScript, cutBefore)
		if _, err := load(cut); !errors.Is(err, errCutOff) {
			t.Errorf("cut before %q: got %v", cutBefore, err)
		}
	}
}
