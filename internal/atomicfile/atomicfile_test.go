package atomicfile_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"erasmus/internal/atomicfile"
)

func TestFileAppearsWholeOrNotAtAll(t *testing.T) {
	long := strings.Repeat("new\n", 100_000)
	for name, test := range map[string]struct {
		finish func(interrupt func()) error
		want   string
	}{
		"finished":    {func(func()) error { return nil }, long + "end"},
		"failed":      {func(func()) error { return errors.New("failed") }, "old"},
		"interrupted": {func(interrupt func()) error { interrupt(); return nil }, "old"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			path := filepath.Join(dir, "out")
			if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
				t.Fatal(err)
			}
			before, _ := os.Stat(path)
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			err := atomicfile.Write(ctx, path, 0o666, func(w io.Writer) error {
				_, err := io.WriteString(w, long)
				_, endErr := io.WriteString(w, "end")
				return errors.Join(err, endErr, test.finish(interrupt))
			})

			got, _ := os.ReadFile(path)
			if string(got) != test.want || (err == nil) == (test.want == "old") {
				t.Errorf("got %.20q, %v", got, err)
			}
			if files, _ := os.ReadDir(dir); len(files) != 1 {
				t.Errorf("left behind %v", files)
			}
			if after, _ := os.Stat(path); after.Mode() != before.Mode() {
				t.Errorf("the permissions went from %v to %v", before.Mode(), after.Mode())
			}
		})
	}
}
