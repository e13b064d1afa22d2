package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"erasmus/internal/intake/sheet"
)

// xmlStream reads a large part token by token, in bounded memory.
type xmlStream struct {
	decoder *xml.Decoder
	source  io.Reader
	pending int // bytes read since the last token
	depth   int
	started bool
}

func newXMLStream(source io.Reader) *xmlStream {
	stream := &xmlStream{source: source}
	stream.decoder = xml.NewDecoder(stream)
	return stream
}

// Read stands between the source and the decoder, which would otherwise buffer a token of any size.
func (s *xmlStream) Read(buffer []byte) (int, error) {
	if s.pending > 16*sheet.MaxCellBytes {
		return 0, sheet.ErrLongCell
	}
	count, err := s.source.Read(buffer)
	s.pending += count
	return count, err
}

// token returns io.EOF only at the end of a complete document.
func (s *xmlStream) token() (xml.Token, error) {
	s.pending = 0
	token, err := s.decoder.RawToken() // much faster than Token, but leaves the nesting to us
	switch token.(type) {
	case xml.StartElement:
		s.depth++
		s.started = true
	case xml.EndElement:
		s.depth--
	}
	if errors.Is(err, io.EOF) && (s.depth != 0 || !s.started) {
		err = io.ErrUnexpectedEOF
	}
	return token, err
}

func (s *xmlStream) nextStart() (xml.StartElement, error) {
	for {
		token, err := s.token()
		if element, ok := token.(xml.StartElement); ok || err != nil {
			return element, err
		}
	}
}

// children visits the elements inside the one that has just started, until it ends.
func (s *xmlStream) children(visit func(xml.StartElement) error) error {
	for depth := s.depth; s.depth >= depth; {
		token, err := s.token()
		if element, ok := token.(xml.StartElement); ok {
			err = visit(element)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// text reads to the end of an element that has just started, and returns its own
// text and that of the runs inside it, without their phonetic guides.
func (s *xmlStream) text(start xml.StartElement) (string, error) {
	var text strings.Builder
	wanted, phonetic := start.Name.Local == "v", false
	for depth := s.depth; s.depth >= depth; {
		token, err := s.token()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			wanted, phonetic = token.Name.Local == "t", phonetic || token.Name.Local == "rPh"
		case xml.EndElement:
			wanted, phonetic = false, phonetic && token.Name.Local != "rPh"
		case xml.CharData:
			if wanted && !phonetic {
				text.Write(token)
			}
		}
		if text.Len() > sheet.MaxCellBytes {
			return "", sheet.ErrLongCell
		}
	}
	return unescapeControls(text.String()), nil
}

// escapedControl is how XLSX stores the characters that XML cannot hold.
var escapedControl = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescapeControls(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedControl.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern allows only four hex digits
		return string(rune(code))
	})
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
