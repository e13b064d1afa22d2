package xls

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/richardlehane/mscfb"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
)

// Magic is how a compound file starts: an old workbook, or any workbook that has a password.
const Magic = "\xd0\xcf\x11\xe0"

var bareStart = regexp.MustCompile(`^\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00`)

// IsBare recognises records without a compound file around them, as Excel wrote them up to version 4.
func IsBare(head []byte) bool { return bareStart.Match(head) }

// Open makes a table of each sheet of an XLS file.
func Open(name string, file io.ReaderAt, size int64) ([]*sheet.Table, error) {
	book := &workbook{budget: sheet.NewBudget(size)}
	stream, err := book.unpack(file, size)
	var tables []*sheet.Table
	if err == nil {
		tables, err = book.tables(name, stream)
	}
	if err != nil {
		return nil, refusal.Place{File: name}.Wrap(sheet.Damaged(err))
	}
	return tables, nil
}

var (
	errNoWorkbook = sheet.Unreadable("this is an Office file but no workbook; save the table as .xlsx or CSV")
	errTooOld     = sheet.Unreadable("this workbook is from Excel 95 or earlier; save it as .xlsx or CSV")
	errTooLong    = sheet.Unreadable("an .xls workbook may have at most 128 MB; save it as .xlsx or CSV")
)

// unpack reads the workbook's records out of the compound file.
func (w *workbook) unpack(file io.ReaderAt, size int64) ([]byte, error) {
	const maxDirectoryBytes, maxStreamBytes = 256 << 10, 128 << 20
	// The library's memory grows with the square of the directory, which in a real workbook has a few entries.
	limited := &limitedReaderAt{file, maxDirectoryBytes}
	compound, err := mscfb.New(limited)
	if err != nil {
		return nil, err
	}
	streams := map[string]*mscfb.File{}
	for _, entry := range compound.File {
		if len(entry.Path) == 0 {
			streams[strings.ToLower(entry.Name)] = entry
		}
	}
	w.byScript = streams["summaryinformation"] == nil

	switch records := streams["workbook"]; {
	case streams["encryptedpackage"] != nil:
		return nil, sheet.ErrPassword
	case records == nil && streams["book"] != nil:
		return nil, errTooOld
	case records == nil:
		return nil, errNoWorkbook
	case records.Size > maxStreamBytes:
		return nil, errTooLong
	case records.Size > size:
		return nil, io.ErrUnexpectedEOF
	default:
		limited.left = 2 * maxStreamBytes
		return readInSteps(records, records.Size)
	}
}

// readInSteps asks for a little at a time, since the library's time grows with the square of a single read.
func readInSteps(stream io.Reader, size int64) ([]byte, error) {
	const stepBytes = 32 << 10
	content := make([]byte, size)
	for step := range slices.Chunk(content, stepBytes) {
		if _, err := io.ReadFull(stream, step); err != nil {
			return nil, err
		}
	}
	return content, nil
}

// limitedReaderAt fails once so many bytes have been asked for.
type limitedReaderAt struct {
	io.ReaderAt
	left int64
}

func (l *limitedReaderAt) ReadAt(buffer []byte, offset int64) (int, error) {
	if l.left -= int64(len(buffer)); l.left < 0 {
		return 0, errors.New("it has too many parts")
	}
	return l.ReaderAt.ReadAt(buffer, offset)
}
