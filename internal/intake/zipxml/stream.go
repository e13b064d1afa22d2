package zipxml

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"

	"erasmus/internal/intake/sheet"
)

// Stream reads a large part token by token, in bounded memory.
type Stream struct {
	decoder *xml.Decoder
	source  io.Reader
	pending int // bytes read since the last token
	depth   int
	started bool
}

// maxTokenBytes limits a tag, or the text between two tags.
const maxTokenBytes = 16 * sheet.MaxCellBytes

// NewStream reads a part that Archive.Open has opened.
func NewStream(source io.Reader) *Stream {
	stream := &Stream{source: source}
	stream.decoder = newDecoder(stream)
	return stream
}

// Read stands between the source and the decoder, which would otherwise buffer a token of any size.
func (s *Stream) Read(buffer []byte) (int, error) {
	if s.pending > maxTokenBytes {
		return 0, sheet.ErrLongCell
	}
	count, err := s.source.Read(buffer)
	s.pending += count
	return count, err
}

// token returns io.EOF only at the end of a complete document.
func (s *Stream) token() (xml.Token, error) {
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

// NextStart finds the next element, or returns io.EOF.
func (s *Stream) NextStart() (xml.StartElement, error) {
	for {
		token, err := s.token()
		if element, ok := token.(xml.StartElement); ok || err != nil {
			return element, err
		}
	}
}

// Tokens visits all that is inside the element that has just started, and then its end.
func (s *Stream) Tokens(visit func(xml.Token) error) error {
	for depth := s.depth; s.depth >= depth; {
		token, err := s.token()
		if err == nil {
			err = visit(token)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Elements visits the elements, at any depth, inside the one that has just started.
func (s *Stream) Elements(visit func(xml.StartElement) error) error {
	return s.Tokens(func(token xml.Token) error {
		if element, ok := token.(xml.StartElement); ok {
			return visit(element)
		}
		return nil
	})
}

// Discard reads to the end of the element that has just started.
func (s *Stream) Discard() error { return s.Tokens(func(xml.Token) error { return nil }) }

// Attribute is the value of an element's first attribute of that name, whatever its prefix.
func Attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// IsTrue reads an XML boolean.
func IsTrue(value string) bool { return value == "1" || value == "true" }

// Count reads an attribute that says how many, which is at least 1 and fits in 32 bits.
func Count(element xml.StartElement, name string) int {
	value := Attribute(element, name)
	if value == "" {
		return 1
	}
	count, _ := strconv.ParseInt(value, 10, 31) // a number out of range gives the nearest that fits
	return max(1, int(count))
}
