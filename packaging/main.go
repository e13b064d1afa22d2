// Packaging builds an archive for every system, a .deb and an .rpm for Linux, and their checksums.
// .ci/package runs it in the repository's root.
package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// target is a system, by Go's names.
type target struct{ os, arch string }

var everySystem = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

// validVersion suits a file's name, dpkg and rpm.
var validVersion = regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.]+)?$`)

type release struct {
	version string
	work    string // a temporary folder
}

func main() {
	out := flag.String("o", ".", "the `folder` for the packages")
	version := flag.String("version", "", "the `version` to stamp in (default: the one in the source)")
	flag.Parse()
	systems := everySystem
	if flag.NArg() > 0 {
		systems = flag.Args()
	}
	if err := run(*out, *version, systems); err != nil {
		fmt.Fprintln(os.Stderr, "packaging:", err)
		os.Exit(1)
	}
}

func run(out, version string, systems []string) (err error) {
	var targets []target
	for _, system := range systems {
		if !slices.Contains(everySystem, system) {
			return fmt.Errorf("%q is none of %s", system, strings.Join(everySystem, ", "))
		}
		goos, arch, _ := strings.Cut(system, "/")
		targets = append(targets, target{goos, arch})
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if version == "" {
		if version, err = sourceVersion(ctx); err != nil {
			return err
		}
	}
	if !validVersion.MatchString(version) {
		return fmt.Errorf("the version is %q, and must be like 1.2.3 or 1.2.3-rc.1", version)
	}
	work, err := os.MkdirTemp("", "erasmus-packaging-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(work)) }()

	r := release{version, work}
	packages, err := r.build(ctx, targets)
	if err != nil {
		return err
	}
	return r.publish(packages, out)
}

// build returns the paths of the packages.
func (r release) build(ctx context.Context, targets []target) (packages []string, err error) {
	if err := r.prepareLinuxPackages(ctx); err != nil {
		return nil, err
	}
	for _, t := range targets {
		folder := filepath.Join(r.work, fmt.Sprintf("erasmus_%s_%s_%s", r.version, t.os, t.arch))
		if err := r.writeContents(ctx, t, folder); err != nil {
			return nil, err
		}
		archive, err := writeArchive(t, folder)
		if err != nil {
			return nil, err
		}
		packages = append(packages, archive)
		if t.os == "linux" {
			if err := r.writeLinuxPackages(ctx, t, folder); err != nil {
				return nil, err
			}
			packages = append(packages, folder+".deb", folder+".rpm")
		}
	}
	return packages, nil
}

// publish copies the packages to out, and lists their checksums as sha256sum does.
func (r release) publish(packages []string, out string) error {
	var checksums strings.Builder
	for _, path := range slices.Sorted(slices.Values(packages)) {
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := writeFile(filepath.Join(out, filepath.Base(path)), content); err != nil {
			return err
		}
		fmt.Fprintf(&checksums, "%x  %s\n", sha256.Sum256(content), filepath.Base(path))
	}
	fmt.Print(checksums.String())
	return writeFile(filepath.Join(out, "erasmus_"+r.version+"_checksums.txt"), []byte(checksums.String()))
}

func writeFile(path string, content []byte) error {
	return os.WriteFile(path, content, 0o644) //nolint:gosec // a package is public
}

// output runs a program with some more variables. Its errors go to ours.
func output(cmd *exec.Cmd, env ...string) ([]byte, error) {
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return printed, nil
}
