package embedded

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"erasmus/internal/postgres/pgbin"
)

// installation runs PostgreSQL's programs on the server folder.
type installation struct {
	programs pgbin.Program
	folder   *os.File
	account  account
}

func (c Config) openInstallation(ctx context.Context) (*installation, error) {
	programs, err := c.Programs(ctx)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(c.path("server"), 0o700); err != nil {
		return nil, err
	}
	folder, err := os.Open(c.path("server"))
	if err != nil {
		return nil, err
	}
	account, err := accountFor(folder)
	if err != nil {
		return nil, errors.Join(err, folder.Close())
	}
	return &installation{programs: programs, folder: folder, account: account}, nil
}

// path is how the programs reach a file in the server folder.
func (i *installation) path(name string) string {
	return filepath.Join(i.account.folderPath(i.folder), name)
}

func (i *installation) run(ctx context.Context, stdin io.Reader, program string, args ...string) error {
	cmd := exec.CommandContext(ctx, i.programs.Beside(program), args...)
	cmd.Stdin = stdin
	cmd.Dir = filepath.Dir(cmd.Path)
	// PGDATA, PGPORT and the like describe some other server.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "PG") })
	cmd.WaitDelay = 200 * time.Millisecond // on Windows the server inherits our pipes
	i.account.apply(cmd, i.folder)
	if output, err := cmd.CombinedOutput(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return fmt.Errorf("%s failed%s: %w\n%s", program, i.account, err, strings.TrimSpace(string(output)))
	}
	return nil
}
