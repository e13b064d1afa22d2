package postgres

import (
	"crypto/tls"
	"slices"
	"strings"
	"testing"
)

func TestOptionThatCannotBeHonouredIsRefusedByName(t *testing.T) {
	t.Parallel()
	for _, option := range []string{
		"gssencmode=require", "sslcrl=revoked.pem", "requirepeer=postgres", "requiressl=1", "replication=database",
		"oauth_client_secret=hunter2", "scram_client_key=hunter2",
		"keepalives_idle=soon", "hostaddr=db", "host=a,b&hostaddr=127.0.0.1", "ssl_min_protocol_version=SSLv3",
	} {
		name, _, _ := strings.Cut(strings.TrimPrefix(option, "host=a,b&"), "=")
		_, err := parse("postgres://db/x?" + option)
		if err == nil || !strings.Contains(err.Error(), "option "+name) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%s: got %v", option, err)
		}
	}
}

func TestHostaddrIsDialledAndTheHostsNameIsChecked(t *testing.T) {
	t.Parallel()
	config, err := parse("host=a,b port=1,2 hostaddr=127.0.0.1,::1 " +
		"sslmode=verify-full ssl_min_protocol_version=tlsv1.3")
	if err != nil {
		t.Fatal(err)
	}
	conn := config.ConnConfig
	for host, want := range map[string]string{"a": "127.0.0.1:1", "b": "[::1]:2"} {
		if got, err := conn.LookupFunc(t.Context(), host); err != nil || !slices.Equal(got, []string{want}) {
			t.Errorf("%s leads to %v, %v", host, got, err)
		}
	}
	for host, attempt := range map[string]*tls.Config{"a": conn.TLSConfig, "b": conn.Fallbacks[0].TLSConfig} {
		if attempt.ServerName != host || attempt.MinVersion != tls.VersionTLS13 {
			t.Errorf("%s is checked as %s, from TLS version %x", host, attempt.ServerName, attempt.MinVersion)
		}
	}
}

func TestOneHostCanHaveSeveralAddresses(t *testing.T) {
	t.Parallel()
	config, err := parse("host=db,db port=1 hostaddr=127.0.0.1,127.0.0.2")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := config.ConnConfig.LookupFunc(t.Context(), "db"); err != nil ||
		!slices.Equal(got, []string{"127.0.0.1:1", "127.0.0.2:1"}) {
		t.Errorf("got %v, %v", got, err)
	}
}
