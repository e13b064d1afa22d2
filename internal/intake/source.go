package intake

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"erasmus/internal/intake/textfile"
	"erasmus/internal/interruptible"
	"erasmus/internal/progress"
	"erasmus/internal/refusal"
)

// source is an open input: a file, which can be read many times, or a pipe, which cannot.
type source struct {
	name     string
	head     []byte
	content  *io.SectionReader // nil for a pipe that has not been read yet
	pipe     *bufio.Reader
	detected textfile.Detected            // if the encoding was worked out from the text
	watch    func(done, size int64) error // reports progress, and notices Ctrl-C
	close    func()
}

const headBytes = 32 << 10

// open opens a file, which finish closes.
func (r *reading) open(ctx context.Context, path string) (*source, error) {
	s := &source{name: "stdin", close: func() {}}
	s.watch = func(done, size int64) error {
		r.Progress.Report(progress.ReadingFile, done, size)
		return ctx.Err()
	}
	stream := r.Stdin
	if r.Files != nil {
		content, given := r.Files[path]
		if !given {
			return nil, refusal.CannotRead(path, os.ErrNotExist)
		}
		s.name, s.content, stream = path, content, io.NewSectionReader(content, 0, content.Size())
	} else if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, refusal.CannotRead(path, err)
		}
		s.name, s.close, stream = path, func() { _ = file.Close() }, file
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.content = io.NewSectionReader(file, 0, info.Size())
		} else {
			stream = interruptible.Reader(ctx, file)
		}
	}

	r.sources = append(r.sources, s)
	s.pipe = bufio.NewReaderSize(stream, headBytes)
	head, err := s.pipe.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, refusal.CannotRead(s.name, err)
	}
	s.head = bytes.Clone(head)
	return s, nil
}

func (s *source) place() refusal.Place { return refusal.Place{File: s.name} }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }

// AbsolutePaths names input files in the form in which a call remembers them.
func AbsolutePaths(paths ...string) []string {
	absolute := []string{}
	for _, path := range paths {
		if full, err := filepath.Abs(path); err == nil && path != "" && path != "-" {
			absolute = append(absolute, strings.ToValidUTF8(full, "?"))
		}
	}
	return absolute
}

// stream reads the source from its start.
func (s *source) stream() io.Reader {
	if s.content != nil {
		return io.NewSectionReader(s, 0, s.content.Size())
	}
	var done int64
	return readerFunc(func(buffer []byte) (int, error) {
		if err := s.watch(done, 0); err != nil {
			return 0, err
		}
		count, err := s.pipe.Read(buffer)
		done += int64(count)
		return count, err
	})
}

// ReadAt reads the content of a file, or of a pipe that has been spooled.
func (s *source) ReadAt(buffer []byte, offset int64) (int, error) {
	if err := s.watch(offset, s.content.Size()); err != nil {
		return 0, err
	}
	return s.content.ReadAt(buffer, offset)
}

// headText is the start of the file as text.
func (s *source) headText() string {
	encoding, _ := textfile.Marked(s.head)
	text, _ := io.ReadAll(encoding.Decode(bytes.NewReader(s.head))) // a character cut in half at the end does no harm
	return strings.TrimSpace(textfile.TrimMarks(string(text)))
}

// spool keeps a pipe's content in memory, since a table is read more than once.
func (s *source) spool() error {
	const maxBytes = 128 << 20
	if s.content != nil {
		return nil
	}
	var content bytes.Buffer
	if _, err := io.CopyN(&content, s.stream(), maxBytes); err == nil {
		return fmt.Errorf("a table from a pipe may have at most %d MB; save it to a file and name that", maxBytes>>20)
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	s.content = io.NewSectionReader(bytes.NewReader(content.Bytes()), 0, int64(content.Len()))
	return nil
}
