//go:build unix

package embedded

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"runtime"
	"strconv"
	"syscall"
)

// account is who runs the server: the caller, unless that is root, whom PostgreSQL refuses.
type account struct{ other *syscall.Credential }

func accountFor(folder *os.File) (account, error) {
	if os.Geteuid() != 0 {
		return account{}, nil
	}
	info, err := folder.Stat()
	if err != nil {
		return account{}, err
	}
	if owner := info.Sys().(*syscall.Stat_t); owner.Uid != 0 {
		return account{&syscall.Credential{Uid: owner.Uid, Gid: owner.Gid}}, nil
	}

	unprivileged, err := user.Lookup("postgres")
	if err != nil {
		unprivileged, err = user.Lookup("nobody")
	}
	if err != nil {
		return account{}, fmt.Errorf("PostgreSQL does not run as root: "+
			"create a user named postgres, or run erasmus as another user (%w)", err)
	}
	uid, uidErr := strconv.Atoi(unprivileged.Uid)
	gid, gidErr := strconv.Atoi(unprivileged.Gid)
	if err := errors.Join(uidErr, gidErr); err != nil {
		return account{}, err
	}
	return account{&syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}, folder.Chown(uid, gid)
}

// folderPath leads another account to its folder through an inherited
// descriptor, so that the folders above, such as /root, can stay closed to it.
func (a account) folderPath(folder *os.File) string {
	if a.other != nil && runtime.GOOS == "linux" {
		return "/proc/self/fd/3"
	}
	return folder.Name()
}

// own gives the account a file that we have written.
func (a account) own(path string) error {
	if a.other == nil {
		return nil
	}
	return os.Lchown(path, int(a.other.Uid), int(a.other.Gid))
}

func (a account) apply(cmd *exec.Cmd, folder *os.File) {
	if a.other != nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: a.other}
		cmd.ExtraFiles = []*os.File{folder}
	}
}

func (a account) String() string {
	if a.other == nil {
		return ""
	}
	return fmt.Sprintf(" (as user id %d, who must be able to read PostgreSQL's programs)", a.other.Uid)
}
