// Package tempfile makes temporary files for students' data, which must not be left behind.
package tempfile

import (
	"errors"
	"os"
)

// File is gone once it is closed. Where the system allows that it has no name, so that not even a crash leaves it.
type File struct {
	*os.File
	hasName bool
}

// Create makes an empty one in the system's temporary folder.
func Create() (*File, error) {
	file, err := os.CreateTemp("", "erasmus-*")
	if err != nil {
		return nil, err
	}
	return &File{File: file, hasName: os.Remove(file.Name()) != nil}, nil
}

// Close also removes the file.
func (f *File) Close() error {
	err := f.File.Close()
	if f.hasName {
		err = errors.Join(err, os.Remove(f.Name()))
	}
	return err
}
