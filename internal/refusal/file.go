package refusal

import (
	"errors"
	"io/fs"
)

// CannotRead words the system's failure to open or read the named file.
func CannotRead(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return Place{File: name}.Errorf("no such file; check its name and the folder that you are in")
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return Place{File: name}.Errorf("cannot read it: %w", err)
}
