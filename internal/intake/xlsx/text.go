package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
)

func (w *workbook) loadStrings(part string) error {
	content, err := w.archive.Open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	w.strings = []string{}
	for stream := zipxml.NewStream(content); ; {
		element, err := stream.NextStart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element.Name.Local == "si" {
			const stringBytes = 16 // beside its text
			text, struck, err := readText(stream, element)
			if err := cmp.Or(err, w.budget.Spend(int64(stringBytes+len(text)))); err != nil {
				return err
			}
			if struck {
				w.struckStrings[len(w.strings)] = true
			}
			w.strings = append(w.strings, text)
		}
	}
}

// readText reads to the end of an element that has just started, and returns its own
// text and that of the runs inside it, without their phonetic guides. It is struck through if its first run is.
func readText(stream *zipxml.Stream, start xml.StartElement) (_ string, struck bool, err error) {
	var text strings.Builder
	wanted, phonetic := start.Name.Local == "v", false
	err = stream.Tokens(func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			wanted, phonetic = token.Name.Local == "t", phonetic || token.Name.Local == "rPh"
			struck = struck || token.Name.Local == "strike" && text.Len() == 0 && isOn(zipxml.Attribute(token, "val"))
		case xml.EndElement:
			wanted, phonetic = false, phonetic && token.Name.Local != "rPh"
		case xml.CharData:
			if wanted && !phonetic {
				text.Write(token)
			}
		}
		if text.Len() > sheet.MaxCellBytes {
			return sheet.ErrLongCell
		}
		return nil
	})
	return unescape(text.String()), struck, err
}

// escapes is how XLSX stores the characters that XML cannot hold: as units of UTF-16, so one may take two.
var escapes = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern allows only four hex digits
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
