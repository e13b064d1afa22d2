//go:build linux && packaged && docker

package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"path/filepath"
	"strings"
	"testing"
)

const releasedComposeFile = "packaging/testdata/docker-compose-0.1.0.yml"

// project is a Compose project of its own, on a free port.
type project struct {
	shell
	url, erasmusImage string
}

func newProject(t *testing.T, erasmusImage, postgresImage string) project {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	p := project{shell{t, "..", []string{
		"COMPOSE_PROJECT_NAME=" + uniqueName(), "COMPOSE_FILE=docker-compose.yml",
		"ERASMUS_POSTGRES_IMAGE=" + postgresImage, "ERASMUS_POSTGRES_PASSWORD=",
		fmt.Sprint("ERASMUS_POSTGRES_PORT=", listener.Addr().(*net.TCPAddr).Port),
	}}, "postgres://erasmus:erasmus@" + listener.Addr().String() + "/erasmus", erasmusImage}
	t.Cleanup(func() { p.run("docker", "compose", "down", "--volumes") })
	return p
}

func uniqueName() string { return "erasmus-test-" + strings.ToLower(rand.Text()) }

func (p project) up(file string) {
	p.t.Helper()
	p.run("docker", "compose", "--file", file, "up", "--detach", "--wait")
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

	for name, test := range map[string]struct{ postgresImage, firstFile string }{
		"an older image":                {"postgres:17", "docker-compose.yml"},
		"released data of that image":   {"postgres:17", releasedComposeFile},
		"a released volume of image 18": {"postgres:18", releasedComposeFile},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, image, test.postgresImage)
			p.up(test.firstFile)
			p.erasmus("run", "erasmus.in")
			p.up("docker-compose.yml")
			p.erasmus("run", "erasmus.in", "--call", "later")
			p.run("docker", "compose", "down")
			p.up("docker-compose.yml")
			p.erasmus("export", "--call", "erasmus")
			p.erasmus("export", "--call", "later")
		})
	}
}
