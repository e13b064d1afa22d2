package main

import (
	"context"
	"os/exec"
	"path/filepath"
)

// nfpm stays out of go.mod, since the program needs none of its modules.
const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

// prepareLinuxPackages puts nfpm and the shell completions in the work folder.
func (r release) prepareLinuxPackages(ctx context.Context) error {
	for _, shell := range []string{"bash", "fish", "zsh"} {
		script, err := goCommand(ctx, thisSystem, "run", mainPackage, "completion", shell)
		if err != nil {
			return err
		}
		if err := writeFile(filepath.Join(r.work, "completion."+shell), script); err != nil {
			return err
		}
	}
	_, err := output(exec.CommandContext(ctx, "go", "install", "-trimpath", nfpm), "GOBIN="+r.work, "CGO_ENABLED=0")
	return err
}

// writeLinuxPackages makes a .deb and an .rpm of a folder, beside it.
func (r release) writeLinuxPackages(ctx context.Context, t target, folder string) error {
	for _, extension := range []string{".deb", ".rpm"} {
		cmd := exec.CommandContext(ctx, filepath.Join(r.work, "nfpm"), "package",
			"--config", "packaging/nfpm.yaml", "--target", folder+extension)
		if _, err := output(cmd, "VERSION="+r.version, "ARCH="+t.arch, "CONTENTS="+folder, "WORK="+r.work); err != nil {
			return err
		}
	}
	return nil
}
