// Package ods reads the cells of an OpenDocument spreadsheet, as LibreOffice writes them.
package ods

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

const contentPart = "content.xml"

// Is reports whether an archive is an OpenDocument file.
func Is(archive *zipxml.Archive) bool {
	return archive.Has(contentPart) || archive.Has("encrypted-package")
}

// document is a file being read. All its sheets are in one part, so they are read into memory in one pass.
type document struct {
	file          string
	stream        *zipxml.Stream
	budget        sheet.Budget
	styles        styles
	isSpreadsheet bool
	sheets        []*sheet.Builder
}

// Open makes a table of each sheet.
func Open(name string, archive *zipxml.Archive) ([]*sheet.Table, error) {
	file := refusal.Place{File: name}
	const maxRatio = 300 // LibreOffice's own files reach 100
	if err := archive.CheckRatio(maxRatio); err != nil {
		return nil, file.Wrap(err)
	} else if isEncrypted(archive) {
		return nil, file.Wrap(sheet.ErrPassword)
	}
	d := &document{file: name, budget: sheet.NewBudget(archive.Size), styles: styles{}}
	var err error
	if archive.Has("styles.xml") {
		err = d.readPart(archive, "styles.xml")
	}
	if err == nil {
		err = d.readPart(archive, contentPart)
	}
	switch {
	case err != nil:
		return nil, file.Wrap(sheet.Damaged(err))
	case len(d.sheets) == 0:
		return nil, file.Errorf("this OpenDocument file is no spreadsheet; save the table as .ods, .xlsx or CSV")
	}
	tables := make([]*sheet.Table, len(d.sheets))
	for i, built := range d.sheets {
		tables[i] = built.Table()
	}
	return tables, nil
}

func isEncrypted(archive *zipxml.Archive) bool {
	type entry struct {
		Encryption *struct{} `xml:"encryption-data"`
	}
	// A file without a manifest is not encrypted.
	manifest, _ := zipxml.Decode[struct {
		Entries []entry `xml:"file-entry"`
	}](archive, "META-INF/manifest.xml")
	return slices.ContainsFunc(manifest.Entries, func(e entry) bool { return e.Encryption != nil })
}

func (d *document) readPart(archive *zipxml.Archive, part string) error {
	content, err := archive.Open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	for d.stream = zipxml.NewStream(content); ; {
		element, err := d.stream.NextStart()
		switch name := element.Name.Local; {
		case errors.Is(err, io.EOF):
			return nil
		case name == "style":
			err = d.readStyle(element)
		case name == "spreadsheet":
			d.isSpreadsheet = true
		case name == "dde-links": // their tables are no sheets
			err = d.stream.Discard()
		case name == "table" && d.isSpreadsheet:
			err = d.readSheet(element)
		}
		if err != nil {
			return err
		}
	}
}

func (d *document) readSheet(start xml.StartElement) error {
	if len(d.sheets) == sheet.MaxSheets {
		return sheet.ErrTooManySheets
	}
	name := zipxml.Attribute(start, "name")
	table := &sheet.Table{
		File: d.file, Sheet: name, Format: "sheet " + usertext.Quote(name),
		Hidden: d.styles[zipxml.Attribute(start, "style-name")].hidden,
	}
	reader := sheetReader{document: d, builder: sheet.NewBuilder(table, &d.budget)}
	d.sheets = append(d.sheets, reader.builder)
	return d.stream.Elements(reader.readElement)
}
