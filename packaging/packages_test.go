//go:build packaged

// The tests with this tag try what .ci/package has built into the folder ERASMUS_PACKAGES.

package main

import (
	"path/filepath"
	"testing"
)

// examplePlacements is the result for examples/erasmus.in.
const examplePlacements = "2\nNONE\n4\n3\n1\nNONE\n1\n3\n"

func onlyMatch(t *testing.T, folder, pattern string) string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) != 1 {
		t.Fatalf("want one %s in %q, got %v, %v", pattern, folder, paths, err)
	}
	return paths[0]
}
