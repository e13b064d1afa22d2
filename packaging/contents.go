package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const mainPackage = "./cmd/erasmus"

// goCommand runs a verb of go for a target. Without cgo the program needs no library, and so runs on musl too.
func goCommand(ctx context.Context, t target, verb string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", append([]string{verb, "-trimpath"}, args...)...)
	return output(cmd, "CGO_ENABLED=0", "GOOS="+t.os, "GOARCH="+t.arch)
}

var thisSystem = target{runtime.GOOS, runtime.GOARCH}

func sourceVersion(ctx context.Context) (string, error) {
	printed, err := goCommand(ctx, thisSystem, "run", mainPackage, "--version")
	version, _, _ := strings.Cut(strings.TrimPrefix(string(printed), "erasmus version "), " ")
	return strings.TrimSpace(version), err
}

// writeContents fills a folder with what a target's archive holds.
func (r release) writeContents(ctx context.Context, t target, folder string) error {
	for _, name := range []string{"docs", "examples"} {
		if err := os.CopyFS(filepath.Join(folder, name), os.DirFS(name)); err != nil {
			return err
		}
	}
	if err := os.Remove(filepath.Join(folder, "examples", "examples.go")); err != nil {
		return err
	}
	for _, name := range []string{"README.md", "docker-compose.yml"} {
		content, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		if err := writeFile(filepath.Join(folder, name), content); err != nil {
			return err
		}
	}
	licences, err := thirdPartyLicences(ctx, t)
	if err != nil {
		return err
	}
	if err := writeFile(filepath.Join(folder, "third-party-licences.txt"), licences); err != nil {
		return err
	}

	self, ok := debug.ReadBuildInfo()
	if !ok {
		return errors.New("cannot tell the module's path")
	}
	flags := fmt.Sprintf("-ldflags=-s -w -X %s/internal/cli.version=%s", self.Main.Path, r.version)
	_, err = goCommand(ctx, t, "build", flags, "-o", folder, mainPackage)
	return err
}

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// thirdPartyLicences gathers those of the libraries that are compiled in, which ask to go with every copy.
func thirdPartyLicences(ctx context.Context, t target) ([]byte, error) {
	const moduleAndFolder = `{{if .Standard}}Go {{.Root}}` +
		`{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	listed, err := goCommand(ctx, t, "list", "-deps", "-f", moduleAndFolder, mainPackage)
	if err != nil {
		return nil, err
	}
	var licences bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listed)))) {
		module, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		files, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			if file.IsDir() || !licenceName.MatchString(file.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, file.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&licences, "==== %s, %s\n\n%s\n", module, file.Name(), text)
		}
	}
	return licences.Bytes(), nil
}
