package pgbin_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"erasmus/internal/postgres/pgbin"
)

func TestDownloadIsInstalledWholeOrNotAtAll(t *testing.T) {
	var archive bytes.Buffer
	zipper := gzip.NewWriter(&archive)
	packer := tar.NewWriter(zipper)
	files := fstest.MapFS{"postgresql-18/bin/pg_ctl": {Data: []byte("program"), Mode: 0o755}}
	if err := errors.Join(packer.AddFS(files), packer.Close(), zipper.Close()); err != nil {
		t.Fatal(err)
	}
	whole := archive.Bytes()

	for name, test := range map[string]struct {
		status  int
		body    []byte
		problem string
	}{
		"sound":          {http.StatusOK, whole, ""},
		"wrong checksum": {http.StatusOK, bytes.Repeat([]byte("x"), len(whole)), "checksum"},
		"cut transfer":   {http.StatusOK, whole[:len(whole)/2], "cut off"},
		"missing":        {http.StatusNotFound, nil, "404"},
	} {
		t.Run(name, func(t *testing.T) {
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Content-Length", strconv.Itoa(len(whole)))
				w.WriteHeader(test.status)
				_, _ = w.Write(test.body)
			}))
			defer server.Close()
			cache := t.TempDir()
			checksum := fmt.Sprintf("%x", sha256.Sum256(whole))
			err := pgbin.Build{Folder: "postgresql-18", URL: server.URL, SHA256: checksum}.Install(t.Context(), cache)

			left, _ := os.ReadDir(cache)
			program, _ := os.ReadFile(filepath.Join(cache, "postgresql-18", "bin", "pg_ctl"))
			if test.problem == "" && (err != nil || len(left) != 1 || string(program) != "program") {
				t.Errorf("got %v, with %v and %q", err, left, program)
			}
			if test.problem != "" && (err == nil || !strings.Contains(err.Error(), test.problem) || len(left) != 0) {
				t.Errorf("want %q and nothing left, got %v and %v", test.problem, err, left)
			}
		})
	}
}

func TestEverySupportedVersionIsPinnedForThisPlatform(t *testing.T) {
	for major := 15; major <= pgbin.NewestMajor; major++ {
		build, err := pgbin.Pinned("https://mirror/", major)
		if err != nil || len(build.SHA256) != 64 ||
			!strings.HasPrefix(build.URL, fmt.Sprint("https://mirror/", major)) {
			t.Errorf("%d: got %+v, %v", major, build, err)
		}
	}
}
