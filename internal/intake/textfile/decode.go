// Package textfile turns text as people save it into UTF-8 with \n line ends.
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is a way of storing text. The zero value is UTF-8.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

var (
	utf16LE = Encoding{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = Encoding{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE = Encoding{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE = Encoding{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

// ByteOrderMark tells a spreadsheet that a CSV file is UTF-8.
const ByteOrderMark = "\uFEFF"

func (e Encoding) String() string {
	if e.codec == nil {
		return "UTF-8"
	}
	return e.name
}

// Named finds an encoding by any of its usual names.
func Named(name string) (Encoding, error) {
	for _, spelling := range []string{name, "cp" + name} {
		codec, err := ianaindex.IANA.Encoding(spelling)
		if err != nil || codec == nil {
			codec, err = htmlindex.Get(spelling)
		}
		if codec == unicode.UTF8 {
			return Encoding{}, nil
		} else if err == nil {
			return Encoding{name, codec}, nil
		}
	}
	return Encoding{}, fmt.Errorf("unknown encoding %q; use a name such as utf-8, windows-1250 or iso-8859-7", name)
}

// NamedInHTML finds an encoding as a browser does, for which ISO-8859-1 is Windows-1252.
func NamedInHTML(name string) (Encoding, error) {
	codec, err := htmlindex.Get(name)
	if err == nil {
		name, err = htmlindex.Name(codec)
	}
	return Encoding{name, codec}, err
}

// Marked recognises, from the start of a file, the encodings that leave no doubt.
func Marked(head []byte) (e Encoding, ok bool) {
	for _, mark := range []struct {
		bytes    string
		encoding Encoding
	}{
		{ByteOrderMark, Encoding{}},
		{"\xff\xfe\x00\x00", utf32LE},
		{"\x00\x00\xfe\xff", utf32BE},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	} {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			return mark.encoding, true
		}
	}

	// Without a mark, UTF-16 shows by the zero half of each digit and separator.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > 10*zeros[0]+len(head)/50:
		return utf16LE, true
	case zeros[0] > 10*zeros[1]+len(head)/50:
		return utf16BE, true
	}
	return Encoding{}, false
}

// Decode reads r as UTF-8, with \n for every kind of line end.
func (e Encoding) Decode(r io.Reader) io.Reader {
	if e.codec != nil {
		r = e.codec.NewDecoder().Reader(r)
	}
	return &newlines{source: r}
}

// ReadAll reads a short text that is UTF-8 or shows its encoding.
func ReadAll(r io.Reader, maxBytes int) (string, error) {
	content, err := io.ReadAll(io.LimitReader(r, int64(maxBytes)+1))
	if err != nil {
		return "", err
	} else if len(content) > maxBytes {
		return "", fmt.Errorf("the text is longer than %d MB; check that this is the right file", maxBytes>>20)
	}
	encoding, _ := Marked(content)
	content, err = io.ReadAll(encoding.Decode(bytes.NewReader(content)))
	return TrimMarks(string(content)), err
}

// TrimMarks removes byte-order marks, which joining or re-saving files can double.
func TrimMarks(text string) string { return strings.TrimLeft(text, ByteOrderMark) }

// newlines turns \r\n and \r into \n.
type newlines struct {
	source  io.Reader
	afterCR bool
}

func (n *newlines) Read(buffer []byte) (int, error) {
	count, err := n.source.Read(buffer)
	if !n.afterCR && bytes.IndexByte(buffer[:count], '\r') < 0 {
		return count, err
	}
	kept := 0
	for _, b := range buffer[:count] {
		if b != '\n' || !n.afterCR {
			buffer[kept] = b
			if b == '\r' {
				buffer[kept] = '\n'
			}
			kept++
		}
		n.afterCR = b == '\r'
	}
	return kept, err
}
