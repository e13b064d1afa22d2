package embedded

import (
	"os"
	"os/exec"
)

// account is always the caller on Windows, where pg_ctl gives up administrator rights itself.
type account struct{}

func accountFor(*os.File) (account, error) { return account{}, nil }

func (account) folderPath(folder *os.File) string { return folder.Name() }

func (account) apply(*exec.Cmd, *os.File) {}

func (account) String() string { return "" }
