// Package zipxml reads the zip archives of XML parts that .xlsx and .ods files are, within limits.
package zipxml

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/usertext"
)

// Archive is a workbook's parts.
type Archive struct {
	Size     int64 // of the file
	unpacked int64
	parts    map[string]*zip.File // by lower-case name
}

// Open refuses an archive that unpacks to more than 1 GB.
func Open(file io.ReaderAt, size int64) (*Archive, error) {
	const maxUnpackedBytes = 1 << 30
	reader, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, sheet.Damaged(err)
	}
	archive := &Archive{Size: size, parts: map[string]*zip.File{}}
	for _, part := range reader.File {
		archive.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		// The stated size can be trusted, since archive/zip fails a part that exceeds it.
		archive.unpacked += int64(min(part.UncompressedSize64, maxUnpackedBytes+1))
	}
	if archive.unpacked > maxUnpackedBytes {
		return nil, errors.New("the workbook unpacks to more than 1 GB; save the sheet as CSV")
	}
	return archive, nil
}

// CheckRatio refuses a large archive that unpacks to more than so many times its size.
func (a *Archive) CheckRatio(maxRatio int64) error {
	const harmlessBytes = 32 << 20
	if a.unpacked > max(harmlessBytes, maxRatio*a.Size) {
		return fmt.Errorf("the workbook unpacks to %d times its size; copy the data to a new one, or save it as CSV",
			a.unpacked/a.Size)
	}
	return nil
}

// Has reports whether there is such a part.
func (a *Archive) Has(part string) bool { return a.parts[strings.ToLower(part)] != nil }

// Open reads a part, as UTF-8 if it is stored as UTF-16.
func (a *Archive) Open(part string) (io.ReadCloser, error) {
	if !a.Has(part) {
		return nil, fmt.Errorf("%s is missing", usertext.Quote(part))
	}
	content, err := a.parts[strings.ToLower(part)].Open()
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewReader(content)
	head, err := buffered.Peek(64)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, errors.Join(err, content.Close())
	}
	encoding, _ := textfile.Marked(head)
	return struct {
		io.Reader
		io.Closer
	}{encoding.Decode(buffered), content}, nil
}

// Decode unmarshals one of the small parts.
func Decode[Part any](a *Archive, part string) (decoded Part, err error) {
	const maxBytes = 32 << 20
	content, err := a.Open(part)
	if err != nil {
		return decoded, err
	}
	defer content.Close()
	limited := io.LimitReader(content, maxBytes)
	if err := newDecoder(limited).Decode(&decoded); err != nil {
		return decoded, err
	}
	_, err = io.Copy(io.Discard, limited) // the checksum is verified at the end
	return decoded, err
}

func newDecoder(source io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = func(charset string, decoded io.Reader) (io.Reader, error) {
		if !strings.HasPrefix(strings.ToLower(charset), "utf-16") {
			return nil, errors.New("a part must be UTF-8 or UTF-16")
		}
		return decoded, nil // by Open
	}
	return decoder
}
