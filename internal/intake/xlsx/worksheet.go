package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
)

func (w *workbook) rows(table *sheet.Table, part string) iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		content, err := w.open(part)
		if err != nil {
			yield(sheet.Row{}, refusal.Place{File: table.File}.Wrap(damaged(err)))
			return
		}
		defer content.Close()

		reader := &worksheet{book: w, stream: newXMLStream(content)}
		for {
			err := reader.next()
			if errors.Is(err, io.EOF) {
				return
			} else if err != nil {
				yield(sheet.Row{}, table.Place(max(1, reader.row.Number)).Wrap(err))
				return
			}
			if len(reader.row.Cells) > 0 && !yield(reader.row, nil) {
				return
			}
		}
	}
}

type worksheet struct {
	book   *workbook
	stream *xmlStream
	row    sheet.Row
}

// next reads the next row, or returns io.EOF.
func (s *worksheet) next() error {
	element, err := s.stream.nextStart()
	for err == nil && element.Name.Local != "row" {
		element, err = s.stream.nextStart()
	}
	if errors.Is(err, io.EOF) {
		return err
	} else if err != nil {
		return damaged(err)
	}
	s.row = sheet.Row{Number: s.row.Number + 1, Cells: s.row.Cells[:0]}
	if number, err := strconv.Atoi(attribute(element, "r")); err == nil {
		s.row.Number = number
	}

	column := -1
	var contentErr error // about a cell's content, as opposed to damage
	err = s.stream.children(func(element xml.StartElement) error {
		if element.Name.Local != "c" {
			return nil
		}
		column++
		if stated, ok := sheet.ColumnNumber(strings.TrimRight(attribute(element, "r"), "0123456789")); ok {
			column = stated
		}
		cell, err := s.readCell(element)
		if err != nil {
			return err
		}
		cell.Text, contentErr = sheet.Tidy(cell.Text)
		if contentErr == nil {
			contentErr = s.row.Set(column, cell)
		}
		return contentErr
	})
	if err != nil && contentErr == nil {
		return damaged(err)
	}
	return err
}

func (s *worksheet) readCell(start xml.StartElement) (sheet.Cell, error) {
	var value string
	var formula bool
	err := s.stream.children(func(element xml.StartElement) (err error) {
		switch element.Name.Local {
		case "v", "is":
			value, err = s.stream.text(element)
		case "f":
			formula = true
		}
		return err
	})
	kind := attribute(start, "t")
	switch {
	case err != nil:
		return sheet.Cell{}, err
	case value == "" && formula && kind != "str": // a formula's result can be the empty string
		return sheet.Cell{Fault: sheet.Uncalculated}, nil
	case value == "":
		return sheet.Cell{}, nil
	}

	switch kind {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(s.book.strings) {
			return sheet.Cell{}, errors.New("a cell's text is missing")
		}
		return sheet.Cell{Text: s.book.strings[index]}, nil
	case "b":
		return sheet.Cell{Text: strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))}, nil
	case "e":
		return sheet.Cell{Text: value, Fault: sheet.ErrorValue}, nil
	case "", "n":
		var format numberFormat
		style, err := strconv.Atoi(attribute(start, "s"))
		if err == nil && style >= 0 && style < len(s.book.formats) {
			format = s.book.formats[style]
		}
		return format.cell(strings.TrimSpace(value), s.book.date1904), nil
	}
	return sheet.Cell{Text: value}, nil
}
