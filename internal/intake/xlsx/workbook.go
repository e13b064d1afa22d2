// Package xlsx reads the cells of an Excel workbook.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

const maxUnpackedBytes = 1 << 30

// workbook reads XLSX directly. Excelize's row iterator ends silently at a
// damaged row, and gives a cell's value or its format but not both.
type workbook struct {
	parts    map[string]*zip.File // by lower-case name
	strings  []string
	formats  []numberFormat // by cell style
	date1904 bool
}

// Open makes a table of each sheet of an XLSX file.
func Open(name string, file io.ReaderAt, size int64) ([]*sheet.Table, error) {
	book, err := unzip(file, size)
	if err != nil {
		return nil, refusal.Place{File: name}.Wrap(err)
	}
	tables, err := book.tables(name)
	if err != nil {
		return nil, refusal.Place{File: name}.Wrap(damaged(err))
	}
	return tables, nil
}

func damaged(cause error) error {
	if errors.Is(cause, sheet.ErrLongCell) {
		return cause
	}
	return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again, or get a new copy", cause)
}

func unzip(file io.ReaderAt, size int64) (*workbook, error) {
	// Real sheets unpack to about ten times their size.
	const harmlessBytes, maxRatio = 32 << 20, 100
	archive, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	book := &workbook{parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, part := range archive.File {
		book.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		// The stated size can be trusted, since archive/zip fails a part that exceeds it.
		unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1)
	}
	switch {
	case unpacked > maxUnpackedBytes:
		return nil, errors.New("the workbook unpacks to more than 1 GB; save the sheet as CSV")
	case unpacked > harmlessBytes && unpacked > maxRatio*uint64(size):
		return nil, fmt.Errorf("the workbook unpacks to %d times its size; "+
			"copy the data to a new one, or save it as CSV", unpacked/uint64(size))
	case book.parts["content.xml"] != nil:
		return nil, errors.New("this is an OpenDocument file (.ods); save it as .xlsx or CSV")
	case book.parts["xl/workbook.bin"] != nil:
		return nil, errors.New("this is a binary workbook (.xlsb); save it as .xlsx or CSV")
	case book.parts["xl/workbook.xml"] == nil:
		return nil, errors.New("this is a zip archive but no Excel workbook; " +
			"unpack it, or save the table as .xlsx or CSV")
	}
	return book, nil
}

func (w *workbook) tables(file string) ([]*sheet.Table, error) {
	var index struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := w.decode("xl/workbook.xml", &index); err != nil {
		return nil, err
	}
	w.date1904 = index.Properties.Date1904
	sheetParts, err := w.followLinks()
	if err != nil {
		return nil, err
	}

	var tables []*sheet.Table
	for _, listed := range index.Sheets {
		table := &sheet.Table{File: file, Sheet: listed.Name, Format: "sheet " + usertext.Quote(listed.Name)}
		table.Hidden = strings.Contains(strings.ToLower(listed.State), "hidden")
		if part, ok := sheetParts[listed.Link]; ok { // a sheet that is a chart has no part there
			table.Rows = w.rows(table, part)
			tables = append(tables, table)
		}
	}
	if tables == nil {
		return nil, errors.New("it has no sheets")
	}
	return tables, nil
}

// followLinks loads the strings and the styles, and returns the parts that hold sheets, by link id.
func (w *workbook) followLinks() (map[string]string, error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := w.decode("xl/_rels/workbook.xml.rels", &links)
	sheetParts := map[string]string{}
	for _, link := range links.All {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch kind := path.Base(link.Type); {
		case kind == "worksheet":
			sheetParts[link.ID] = part
		case kind == "sharedStrings" && w.strings == nil && err == nil:
			err = w.loadStrings(part)
		case kind == "styles" && w.formats == nil && err == nil:
			err = w.loadFormats(part)
		}
	}
	return sheetParts, err
}

func (w *workbook) open(part string) (io.ReadCloser, error) {
	file := w.parts[strings.ToLower(part)]
	if file == nil {
		return nil, fmt.Errorf("%s is missing", usertext.Quote(part))
	}
	return file.Open()
}

// decode unmarshals one of the small parts.
func (w *workbook) decode(part string, into any) error {
	const maxBytes = 32 << 20
	content, err := w.open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	limited := io.LimitReader(content, maxBytes)
	if err := xml.NewDecoder(limited).Decode(into); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, limited) // the checksum is verified at the end
	return err
}

func (w *workbook) loadStrings(part string) error {
	content, err := w.open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	w.strings = []string{}
	for stream := newXMLStream(content); ; {
		element, err := stream.nextStart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element.Name.Local == "si" {
			text, err := stream.text(element)
			if err != nil {
				return err
			}
			w.strings = append(w.strings, text)
		}
	}
}

func (w *workbook) loadFormats(part string) error {
	var styles struct {
		Custom []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			FormatID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := w.decode(part, &styles); err != nil {
		return err
	}
	custom := map[int]numberFormat{}
	for _, format := range styles.Custom {
		custom[format.ID] = parseFormat(format.Code)
	}
	w.formats = make([]numberFormat, len(styles.Cells))
	for i, style := range styles.Cells {
		format, ok := custom[style.FormatID]
		if !ok {
			format = builtInFormat(style.FormatID)
		}
		w.formats[i] = format
	}
	return nil
}
