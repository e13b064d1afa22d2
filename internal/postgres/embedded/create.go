package embedded

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const (
	accessRules = "host all all 127.0.0.1/32 scram-sha-256\n"
	settings    = "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\n"

	// Single-user mode takes a statement a line. The passwords are base32, so they need no quoting.
	bootstrap = `ALTER ROLE postgres PASSWORD '%s'
CREATE ROLE erasmus LOGIN PASSWORD '%s'
CREATE DATABASE erasmus OWNER erasmus
`
)

// create builds the cluster under another name and renames it when it is
// complete, so that a killed command never leaves half of one.
func (c Config) create(ctx context.Context, server *installation) (err error) {
	c.Notify("creating the embedded database in " + c.Home)
	abandoned, _ := filepath.Glob(c.path("server", "new-*"))
	for _, dir := range abandoned {
		_ = os.RemoveAll(dir) // this fails if its initdb is still writing, which does no harm
	}
	name := "new-" + rand.Text()
	staging := c.path("server", name)
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()

	err = server.run(ctx, nil, "initdb", "--pgdata", server.path(name),
		"--username=postgres", "--auth=reject", "--encoding=UTF8", "--locale=C")
	if err != nil {
		return err
	}
	// Both files exist and are overwritten in place, so they keep their owner.
	if err := os.WriteFile(filepath.Join(staging, "pg_hba.conf"), []byte(accessRules), 0o600); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(staging, "postgresql.auto.conf"), []byte(settings), 0o600); err != nil {
		return err
	}

	s := secrets{Password: rand.Text(), SuperuserPassword: rand.Text()}
	statements := strings.NewReader(fmt.Sprintf(bootstrap, s.SuperuserPassword, s.Password))
	err = server.run(ctx, statements, "postgres", "--single", "-D", server.path(name),
		"-c", "exit_on_error=on", "-c", "log_min_error_statement=panic", "postgres")
	if err != nil {
		return err
	}
	if err := c.writeSecrets(ctx, s); err != nil {
		return err
	}
	return os.Rename(staging, c.path("server", "data"))
}
