package intake

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"erasmus/internal/intake/csv"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/intake/xlsx"
	"erasmus/internal/usertext"
)

// source is an open input: a file, which can be read many times, or a pipe, which cannot.
type source struct {
	name    string
	head    []byte
	content *io.SectionReader // nil for a pipe that has not been read yet
	pipe    *bufio.Reader
	guessed bool                         // whether the code page was worked out from the text
	watch   func(done, size int64) error // reports progress, and notices Ctrl-C
	close   func()
}

const headBytes = 32 << 10

func (r *Reader) open(ctx context.Context, path string) (*source, error) {
	s := &source{name: "stdin", close: func() {}}
	s.watch = func(done, size int64) error {
		r.Progress("reading", done, size)
		return ctx.Err()
	}
	stream := r.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, cannotRead(path, err)
		}
		s.name, s.close, stream = path, func() { _ = file.Close() }, file
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.content = io.NewSectionReader(file, 0, info.Size())
		}
	}

	s.pipe = bufio.NewReaderSize(stream, headBytes)
	head, err := s.pipe.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		s.close()
		return nil, cannotRead(s.name, err)
	}
	s.head = bytes.Clone(head)
	return s, nil
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }

func cannotRead(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: no such file; check its name and the folder that you are in", name)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("%s: cannot read it: %w", name, err)
}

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

// isContest tells an erasmus.in, sound or not, from a table.
func (s *source) isContest() bool {
	if s.foreignFormat() != "" || s.isZip() {
		return false
	}
	text := s.headText()
	firstLine, _, _ := strings.Cut(text, "\n")
	words := strings.Fields(firstLine)
	if len(words) == 2 && usertext.IsDigits(words[0]+words[1]) {
		return true
	}
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return true // no header, so no table
	}
	return !strings.ContainsAny(text, ",;|\t") && strings.EqualFold(filepath.Ext(s.name), ".in")
}

func (s *source) isZip() bool { return bytes.HasPrefix(s.head, []byte("PK\x03\x04")) }

const compoundFileMagic = "\xd0\xcf\x11\xe0"

// foreignFormat names a kind of file that people may hand in but that we do not read.
func (s *source) foreignFormat() string {
	text := strings.ToLower(usertext.Shorten(s.headText(), 20))
	switch {
	case bytes.HasPrefix(s.head, []byte(compoundFileMagic)):
		return "an old Excel file (.xls) or a password-protected workbook"
	case bytes.HasPrefix(s.head, []byte("\x1f\x8b")):
		return "a compressed file (.gz)"
	case strings.HasPrefix(text, "%pdf"):
		return "a PDF"
	case strings.HasPrefix(text, `{\rtf`):
		return "rich text (.rtf)"
	case strings.HasPrefix(text, "<?xml"), strings.HasPrefix(text, "<html"), strings.HasPrefix(text, "<!doctype"), strings.HasPrefix(text, "<table"):
		return "a web page or XML, whatever its name"
	}
	return ""
}

// tables opens the source as a workbook or as delimited text. A mark in the file outranks the given encoding.
func (s *source) tables(given *textfile.Encoding) ([]*sheet.Table, error) {
	if format := s.foreignFormat(); format != "" {
		return nil, fmt.Errorf("%s: this is %s; save the table as .xlsx or CSV, without a password", s.name, format)
	}
	if err := s.spool(); err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	if s.isZip() {
		return xlsx.Open(s.name, s, s.content.Size())
	}

	encoding, marked := textfile.Marked(s.head)
	if !marked && given != nil {
		encoding = *given
	} else if !marked {
		var err error
		if encoding, err = textfile.Detect(s.name, s.stream()); err != nil {
			return nil, err
		}
		s.guessed = encoding != textfile.Encoding{}
	}
	return []*sheet.Table{csv.Open(s.name, s.stream, encoding)}, nil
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
