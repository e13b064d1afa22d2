//go:build unix

package embedded_test

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"erasmus/internal/postgres/embedded"
)

func TestInstalledServerThatIsTooOldIsNamed(t *testing.T) {
	mirror := httptest.NewServer(http.NotFoundHandler())
	defer mirror.Close()
	bin := t.TempDir()
	for _, name := range []string{"pg_ctl", "postgres"} {
		err := os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\necho 'postgres (PostgreSQL) 14.1'\n"), 0o755)
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, cache := range []string{t.TempDir(), ""} {
		config := embedded.Config{
			Home: t.TempDir(), Search: []string{bin}, Cache: cache, Mirror: mirror.URL, Notify: func(string) {},
		}
		if _, err := config.Programs(t.Context()); err == nil || !strings.Contains(err.Error(), "is PostgreSQL 14") {
			t.Errorf("got %v", err)
		}
	}
}
