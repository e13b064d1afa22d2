package intake

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/intake/contest"
	"erasmus/internal/intake/csv"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/intake/xlsx"
	"erasmus/internal/usertext"
)

// readByFormat reads a call from an erasmus.in, or else from one of the formats of tables.
func (r *Reader) readByFormat(ctx context.Context, source *source) (*call.Input, error) {
	if source.isContest() {
		return r.readContest(source)
	}
	return r.readTables(ctx, source)
}

func (r *Reader) readContest(source *source) (*call.Input, error) {
	if r.UniversitiesFile != "" || len(r.Columns) > 0 || r.Sheet != "" || r.SkipInvalid {
		return nil, WrongOptionError{File: source.name, Option: TableOptions}
	}
	encoding, marked := textfile.Marked(source.head)
	if !marked && r.Encoding != nil {
		encoding = *r.Encoding
	}
	opts := contest.Options{Strict: r.Strict, ExpectMemory: r.ExpectMemory}
	return contest.Read(source.name, encoding.Decode(source.stream()), opts)
}

// tables opens the source as a workbook or as delimited text. A mark in the file outranks the given encoding.
func (s *source) tables(given *textfile.Encoding) ([]*sheet.Table, error) {
	if format := s.unreadableFormat(); format != "" {
		return nil, s.place().Errorf("this is %s; save the table as .xlsx or CSV, without a password", format)
	}
	if err := s.spool(); err != nil {
		return nil, s.place().Wrap(err)
	}
	if s.isZip() {
		return xlsx.Open(s.name, s, s.content.Size())
	}

	encoding, marked := textfile.Marked(s.head)
	if !marked && given != nil {
		encoding = *given
	} else if !marked {
		var err error
		encoding, err = textfile.Detect(s.name, s.stream())
		if err != nil {
			return nil, err
		}
		s.guessed = encoding != textfile.Encoding{}
	}
	return []*sheet.Table{csv.Open(s.name, s.stream, encoding)}, nil
}

// isContest tells an erasmus.in, sound or not, from a table.
func (s *source) isContest() bool {
	if s.unreadableFormat() != "" || s.isZip() {
		return false
	}
	text := s.headText()
	firstLine, _, _ := strings.Cut(text, "\n")
	words := strings.Fields(firstLine)
	if len(words) == 2 && usertext.IsDigits(words[0]+words[1]) {
		return true
	}
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return true // a table would have a header
	}
	return !strings.ContainsAny(text, ",;|\t") && strings.EqualFold(filepath.Ext(s.name), ".in")
}

func (s *source) isZip() bool { return bytes.HasPrefix(s.head, []byte("PK\x03\x04")) }

const compoundFileMagic = "\xd0\xcf\x11\xe0"

// unreadableFormat names a kind of file that people may hand in but that we do not read.
func (s *source) unreadableFormat() string {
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
	case strings.HasPrefix(text, "<?xml"), strings.HasPrefix(text, "<html"),
		strings.HasPrefix(text, "<!doctype"), strings.HasPrefix(text, "<table"):
		return "a web page or XML, whatever its name"
	}
	return ""
}
