//go:build pgbouncer

package main

import (
	"fmt"
	"net"
	"net/url"
	"os"
	"testing"

	"erasmus/internal/postgres/dbtest"
)

func TestScriptsThroughPgBouncerInTransactionMode(t *testing.T) {
	t.Parallel()
	server := must(url.Parse(dbtest.EmptyURL(t)))
	password, _ := server.User.Password()
	listener := listen(t)
	address := listener.Addr().(*net.TCPAddr)
	listener.Close()

	o := newOffice(t, "")
	o.dir = openTempDir(t)
	o.write("users.txt", fmt.Sprintf("%q %q\n", server.User.Username(), password))
	// Wiping the session after each transaction shows at once if anything relies on it.
	o.write("pgbouncer.ini", fmt.Sprintf(`[databases]
* = host=%s port=%s
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = %d
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
server_reset_query_always = 1
`, server.Hostname(), server.Port(), address.Port))
	bouncer := o.command("pgbouncer", "--quiet", "pgbouncer.ini")
	if os.Geteuid() == 0 {
		bouncer.Args = append(bouncer.Args, "--user=nobody")
	}
	running := o.start(bouncer)
	t.Cleanup(func() { _ = running.Process.Kill(); running.finish() })
	eventually(t, "PgBouncer listens", func() bool { return accepts(t, address.String()) })

	runScripts(t, func(databaseURL string) string { return withHost(databaseURL, address.String()) })
}
