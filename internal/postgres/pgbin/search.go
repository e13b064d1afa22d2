// Package pgbin finds PostgreSQL's programs on this machine, or downloads them.
package pgbin

import (
	"context"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// Search is a list of folders, as glob patterns, in order of preference.
type Search []string

// OnPath searches the PATH.
func OnPath() Search { return filepath.SplitList(os.Getenv("PATH")) }

// Everywhere searches the PATH, the usual places, and then what was downloaded to cache.
func Everywhere(cache string) Search {
	return slices.Concat(OnPath(), Search{
		"/usr/lib/postgresql/*/bin",
		"/usr/pgsql-*/bin",
		"/usr/local/pgsql/bin",
		"/opt/homebrew/opt/postgresql*/bin",
		"/usr/local/opt/postgresql*/bin",
		"/Applications/Postgres.app/Contents/Versions/*/bin",
		filepath.Join(os.Getenv("ProgramFiles"), "PostgreSQL", "*", "bin"),
		filepath.Join(cache, "postgresql-*", "bin"),
	})
}

// Program is one of PostgreSQL's executables.
type Program struct {
	Path  string
	Major int
}

// Beside is the path of another program of the same installation.
func (p Program) Beside(name string) string {
	return filepath.Join(filepath.Dir(p.Path), name+filepath.Ext(p.Path))
}

var versionOutput = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// Programs yields each copy of the named program that runs. Where a pattern
// matches several versions, the newest comes first.
func (s Search) Programs(ctx context.Context, name string) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		for _, pattern := range s {
			dirs, _ := filepath.Glob(pattern)
			if len(dirs) == 0 {
				dirs = []string{pattern} // a real folder can have a [ in its name
			}
			for _, dir := range slices.Backward(dirs) {
				if program, ok := inspect(ctx, dir, name); ok && !yield(program) {
					return
				}
			}
		}
	}
}

func inspect(ctx context.Context, dir, name string) (Program, bool) {
	if !filepath.IsAbs(dir) {
		return Program{}, false
	}
	path, err := exec.LookPath(filepath.Join(dir, name))
	if err != nil {
		return Program{}, false
	}
	// A link on the PATH leads to the folder with the rest of the installation,
	// unless it leads to a wrapper that goes by the name that it was called by.
	if target, err := filepath.EvalSymlinks(path); err == nil && filepath.Base(target) == filepath.Base(path) {
		path = target
	}
	output, err := exec.CommandContext(ctx, path, "--version").Output()
	match := versionOutput.FindSubmatch(output)
	if err != nil || match == nil {
		return Program{}, false
	}
	major, err := strconv.Atoi(string(match[1]))
	return Program{Path: path, Major: major}, err == nil
}

// Nearest finds the named program in the given major version, or else the newest there is.
func (s Search) Nearest(ctx context.Context, name string, major int) (nearest Program, found bool) {
	for program := range s.Programs(ctx, name) {
		if program.Major == major {
			return program, true
		}
		if program.Major > nearest.Major {
			nearest, found = program, true
		}
	}
	return nearest, found
}
