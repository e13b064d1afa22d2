//go:build linux && packaged && docker

package main

import (
	"crypto/rand"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	composeFile         = "docker-compose.yml"
	releasedComposeFile = "packaging/testdata/docker-compose-0.1.0.yml"
)

// project is a Compose project of its own, on a free port.
type project struct {
	shell
	url, erasmusImage string
}

func newProject(t *testing.T, erasmusImage string) project {
	t.Helper()
	port := freePort(t)
	p := project{shell{t, "..", []string{
		"COMPOSE_PROJECT_NAME=" + uniqueName(), "COMPOSE_FILE=" + composeFile, "ERASMUS_POSTGRES_PASSWORD=",
		"ERASMUS_POSTGRES_PORT=" + port, "ERASMUS_PORT=" + freePort(t), "ERASMUS_IMAGE=" + erasmusImage, "ERASMUS_URL=",
	}}, "postgres://erasmus:erasmus@127.0.0.1:" + port + "/erasmus", erasmusImage}
	t.Cleanup(func() { p.run("docker", "compose", "--profile=app", "down", "--volumes") })
	return p
}

func freePort(t *testing.T) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

func uniqueName() string { return "erasmus-test-" + strings.ToLower(rand.Text()) }

func (p project) tryUp(file, postgresImage string) (output string, err error) {
	return p.try("env", "ERASMUS_POSTGRES_IMAGE="+postgresImage, "docker", "compose", "--file", file, "up", "--wait")
}

func (p project) up(file, postgresImage string) {
	p.t.Helper()
	if output, err := p.tryUp(file, postgresImage); err != nil {
		p.t.Fatalf("%s with %s: %v\n%s", file, postgresImage, err, output)
	}
}

// erasmus runs the image, and expects the example's placements from it.
func (p project) erasmus(args ...string) {
	p.t.Helper()
	examples, err := filepath.Abs("../examples")
	if err != nil {
		p.t.Fatal(err)
	}
	p.expect(examplePlacements, "docker", append([]string{
		"run", "--rm", "--network=host", "--env=DATABASE_URL=" + p.url, "--volume=" + examples + ":/work:ro",
		p.erasmusImage, "--output=-",
	}, args...)...)
}

func TestDockerImageKeepsItsRoundsInComposesNamedVolume(t *testing.T) {
	t.Parallel()
	image, source := uniqueName(), shell{t: t, dir: ".."}
	source.run("docker", "build", "--tag", image, ".")
	t.Cleanup(func() { source.run("docker", "image", "rm", image) })
	source.expect("10001:10001", "docker", "inspect", "--format={{.Config.User}}", image)

	t.Run("image 17", func(t *testing.T) {
		t.Parallel()
		p := newProject(t, image)
		p.up(composeFile, "postgres:17")
		p.expectLasting("postgres:17")
		p.expectConsoleOnlyWithItsProfile("postgres:17")

		p.run("docker", "compose", "down")
		if output, err := p.tryUp(composeFile, "postgres:18"); err == nil {
			t.Errorf("a new database hides that of another version:\n%s", output)
		}
		p.expect("17/docker needs its own version", "docker", "compose", "logs")
	})
	t.Run("released data of images 18 and 17", func(t *testing.T) {
		t.Parallel()
		p := newProject(t, image)
		for _, postgres := range []string{"postgres:18", "postgres:17"} {
			name := strings.ReplaceAll(postgres, ":", "-")
			p.up(releasedComposeFile, postgres)
			p.erasmus("run", "erasmus.in", "--call", name)
			p.up(composeFile, postgres)
			p.expectLasting(postgres)
			p.erasmus("export", "--call", name)
			p.run("docker", "compose", "down")
		}
	})
}

// expectLasting stores a round, and reads it from a new container.
func (p project) expectLasting(postgresImage string) {
	p.t.Helper()
	p.erasmus("run", "erasmus.in", "--call", "lasting")
	p.run("docker", "compose", "down")
	p.up(composeFile, postgresImage)
	p.erasmus("export", "--call", "lasting")
}

func (p project) expectConsoleOnlyWithItsProfile(postgresImage string) {
	p.t.Helper()
	if running := p.run("docker", "compose", "ps", "--services"); strings.TrimSpace(running) != "postgres" {
		p.t.Errorf("a plain up has started %s", running)
	}
	// An engine without iptables, as that of CI is, cannot resolve the names of services.
	address := p.run("docker", "inspect", "--format={{range .NetworkSettings.Networks}}{{.IPAddress}}{{end}}",
		strings.TrimSpace(p.run("docker", "compose", "ps", "--quiet", "postgres")))
	hosts := filepath.Join(p.t.TempDir(), "hosts.yml")
	override := fmt.Appendf(nil, `services: {app: {extra_hosts: ["postgres:%s"]}}`, strings.TrimSpace(address))
	if err := os.WriteFile(hosts, override, 0o600); err != nil {
		p.t.Fatal(err)
	}
	p.run("env", "ERASMUS_POSTGRES_IMAGE="+postgresImage, "docker", "compose", "--file", composeFile, "--file", hosts,
		"--profile=app", "up", "--wait")
	defer p.run("docker", "compose", "--profile=app", "down")
	p.run("docker", "compose", "exec", "app", "erasmus", "staff", "add", "anna@example.org")
	link := strings.TrimSpace(p.run("docker", "compose", "exec", "app", "erasmus", "link", "anna@example.org"))
	request, err := http.NewRequestWithContext(p.t.Context(), http.MethodGet, link, nil)
	if err != nil {
		p.t.Fatal(err)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		p.t.Fatal(err)
	}
	defer response.Body.Close()
	if page, err := io.ReadAll(response.Body); err != nil || !strings.Contains(string(page), "anna@example.org") {
		p.t.Errorf("%v\n%s", err, page)
	}
}
