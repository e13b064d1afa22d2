package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"time"
)

// built is rounded down, since tar warns of a time in the future.
var built = time.Now().Truncate(time.Second)

// member is a file in an archive.
type member struct {
	name    string
	mode    fs.FileMode
	content []byte
}

// writeArchive packs a folder in the format that its target opens unaided, and returns the archive's path.
func writeArchive(t target, folder string) (string, error) {
	members, err := readMembers(folder)
	if err != nil {
		return "", err
	}
	extension, pack := ".tar.gz", packTarGz
	if t.os == "windows" {
		extension, pack = ".zip", packZip
	}
	var archive bytes.Buffer
	if err := pack(&archive, members); err != nil {
		return "", err
	}
	return folder + extension, writeFile(folder+extension, archive.Bytes())
}

// readMembers takes no owner or mode from the files, since those depend on who builds the archive.
func readMembers(folder string) (members []member, err error) {
	files := os.DirFS(folder)
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		m := member{name: path.Join(filepath.Base(folder), name), mode: 0o644}
		if name == "erasmus" || name == "erasmus.exe" {
			m.mode = 0o755
		}
		m.content, err = fs.ReadFile(files, name)
		members = append(members, m)
		return err
	})
	return members, err
}

func packTarGz(w io.Writer, members []member) error {
	compressor := gzip.NewWriter(w)
	archive := tar.NewWriter(compressor)
	for _, m := range members {
		header := tar.Header{Name: m.name, Mode: int64(m.mode), Size: int64(len(m.content)), ModTime: built}
		if err := archive.WriteHeader(&header); err != nil {
			return err
		}
		if _, err := archive.Write(m.content); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), compressor.Close())
}

func packZip(w io.Writer, members []member) error {
	archive := zip.NewWriter(w)
	for _, m := range members {
		header := zip.FileHeader{Name: m.name, Method: zip.Deflate, Modified: built}
		header.SetMode(m.mode)
		file, err := archive.CreateHeader(&header)
		if err != nil {
			return err
		}
		if _, err := file.Write(m.content); err != nil {
			return err
		}
	}
	return archive.Close()
}
