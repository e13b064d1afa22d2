package ods

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
	"erasmus/internal/usertext"
)

func (d *document) readCell(start xml.StartElement, struck bool) (sheet.Cell, error) {
	shown, hasParagraph, err := d.readText()
	attribute := func(name string) string { return zipxml.Attribute(start, name) }
	kind, hasFormula := attribute("value-type"), attribute("formula") != ""

	var cell sheet.Cell
	switch {
	case slices.ContainsFunc(start.Attr, isErrorType):
		cell = sheet.Cell{Text: shown, Fault: sheet.ErrorValue}
	case kind == "float", kind == "currency":
		cell = numberCell(attribute("value"), shown)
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
	// A formula whose result is the empty text has an empty paragraph.
	if hasFormula && cell.IsEmpty() && !hasParagraph {
		cell.Fault = sheet.Uncalculated
	}
	cell.Struck = struck
	return cell, err
}

// isErrorType recognises LibreOffice's second value-type, which marks an error.
func isErrorType(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }

// numberCell takes a whole number's leading zeros, letters and dashes from how the cell is shown.
func numberCell(stored, shown string) sheet.Cell {
	cell := numberformat.Format{}.Cell(stored, false)
	if !usertext.IsDigits(cell.Text) || cell.Text == shown || strings.ContainsAny(shown, ".,") {
		return cell
	}
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, shown)
	if strings.TrimLeft(digits, "0") == strings.TrimLeft(cell.Text, "0") && digits != "" {
		cell.Text = digits
	}
	if numberformat.IsLabelled(shown) && digits != "" && strings.Contains(digits, cell.Text) {
		cell.Shown, _ = sheet.Tidy(shown) // text that cannot be tidied is no label
	}
	return cell
}

// readText reads a cell's paragraphs, without its comment and any drawing that is anchored to it.
func (d *document) readText() (shown string, hasParagraph bool, err error) {
	var text strings.Builder
	inParagraph := false
	err = d.stream.Tokens(func(token xml.Token) error {
		switch token := token.(type) {
		case xml.StartElement:
			switch name := token.Name.Local; {
			case name == "p" || name == "h":
				if hasParagraph {
					text.WriteByte('\n')
				}
				inParagraph, hasParagraph = true, true
			case !inParagraph || name == "annotation":
				return d.stream.Skip()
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
	if err == nil {
		err = d.budget.Spend(int64(strings.Count(text.String(), " "))) // a few bytes can stand for thousands of spaces
	}
	return text.String(), hasParagraph, err
}
