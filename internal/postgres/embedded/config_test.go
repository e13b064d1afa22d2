package embedded_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"erasmus/internal/postgres/embedded"
)

func TestWithoutProgramsOrNetworkTheMessageSaysWhatToDo(t *testing.T) {
	mirror := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		panic(http.ErrAbortHandler)
	}))
	defer mirror.Close()
	_, err := embedded.Acquire(t.Context(), embedded.Config{
		Home: t.TempDir(), Cache: t.TempDir(), Mirror: mirror.URL, Notify: func(string) {},
	})
	for _, want := range []string{"downloading failed", "install PostgreSQL", "ERASMUS_PG_BIN", "DATABASE_URL"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q in %v", want, err)
		}
	}
}
