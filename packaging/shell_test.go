//go:build linux && packaged

package main

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// shell runs programs in a folder, with some more variables.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

func (s shell) try(program string, args ...string) (output string, err error) {
	cmd := exec.CommandContext(context.WithoutCancel(s.t.Context()), program, args...) // a cleanup runs programs too
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), s.env...)
	printed, err := cmd.CombinedOutput()
	return string(printed), err
}

func (s shell) run(program string, args ...string) string {
	s.t.Helper()
	output, err := s.try(program, args...)
	if err != nil {
		s.t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, output)
	}
	return output
}

func (s shell) expect(want, program string, args ...string) {
	s.t.Helper()
	if got := s.run(program, args...); !strings.Contains(got, want) {
		s.t.Errorf("%s %s: want %q in:\n%s", program, strings.Join(args, " "), want, got)
	}
}
