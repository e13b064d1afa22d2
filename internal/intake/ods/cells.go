package ods

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
)

func (d *document) readCell(start xml.StartElement, struck bool) (sheet.Cell, error) {
	text, err := d.readText()
	shown := text.shown
	attribute := func(name string) string { return zipxml.Attribute(start, name) }
	kind, hasFormula := attribute("value-type"), attribute("formula") != ""

	var cell sheet.Cell
	switch {
	case slices.ContainsFunc(start.Attr, isErrorType):
		cell = sheet.Cell{Text: shown, Fault: sheet.ErrorValue}
	case kind == "float", kind == "currency":
		cell = numberformat.FromShown(attribute("value"), shown)
	case kind == "percentage":
		cell = numberformat.Format{Percent: true}.Cell(attribute("value"), false)
	case kind == "date":
		cell = numberformat.ISODate(attribute("date-value"))
	case kind == "time":
		cell = numberformat.ISODuration(attribute("time-value"))
	case kind == "boolean":
		cell = sheet.Boolean(zipxml.IsTrue(attribute("boolean-value")))
	default:
		cell.Text = cmp.Or(attribute("string-value"), shown)
	}
	if cell.IsEmpty() {
		cell.Text = shown
	}
	// A formula whose result is the empty text has an empty paragraph, or an empty value.
	if hasFormula && cell.IsEmpty() && !text.hasParagraph && !slices.ContainsFunc(start.Attr, isStringValue) {
		cell.Fault = sheet.Uncalculated
	}
	cell.Struck = struck || text.startsStruck
	return cell, err
}

// isErrorType recognises LibreOffice's second value-type, which marks an error.
func isErrorType(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }

func isStringValue(a xml.Attr) bool { return a.Name.Local == "string-value" }

// cellText is what a cell shows.
type cellText struct {
	shown                      string
	hasParagraph, startsStruck bool
}

// readText reads a cell's paragraphs, without its comment and any drawing that is anchored to it.
func (d *document) readText() (cell cellText, err error) {
	var text strings.Builder
	inParagraph := false
	err = d.stream.Tokens(func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			switch name := token.Name.Local; {
			case name == "p" || name == "h":
				if cell.hasParagraph {
					text.WriteByte('\n')
				}
				inParagraph, cell.hasParagraph = true, true
			case !inParagraph || name == "annotation":
				return d.stream.Discard()
			case name == "span" && text.Len() == 0:
				cell.startsStruck = d.styles[zipxml.Attribute(token, "style-name")].struck
			case name == "s":
				text.WriteString(strings.Repeat(" ", min(zipxml.Count(token, "c"), sheet.MaxCellBytes+1)))
			case name == "tab":
				text.WriteByte('\t')
			case name == "line-break":
				text.WriteByte('\n')
			}
		case xml.EndElement:
			inParagraph = inParagraph && token.Name.Local != "p" && token.Name.Local != "h"
		case xml.CharData:
			if inParagraph {
				text.Write(token)
			}
		}
		if text.Len() > sheet.MaxCellBytes {
			return sheet.ErrLongCell
		}
		return nil
	})
	if cell.shown = text.String(); err == nil {
		err = d.budget.Spend(int64(strings.Count(cell.shown, " "))) // a few bytes can stand for thousands of spaces
	}
	return cell, err
}
