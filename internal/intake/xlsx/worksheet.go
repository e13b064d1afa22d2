package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"
	"sync"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
	"erasmus/internal/refusal"
)

func (w *workbook) rows(table *sheet.Table, part string) iter.Seq2[sheet.Row, error] {
	filled := sync.OnceValues(func() (iter.Seq2[sheet.Row, error], error) {
		merges, err := w.findMerges(part)
		return table.FillMerges(w.storedRows(table, part), merges, sheet.NewBudget(w.archive.Size)), err
	})
	return func(yield func(sheet.Row, error) bool) {
		rows, err := filled()
		if err != nil {
			yield(sheet.Row{}, table.Place(0).Wrap(sheet.Damaged(err)))
			return
		}
		rows(yield)
	}
}

func (w *workbook) storedRows(table *sheet.Table, part string) iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		content, err := w.archive.Open(part)
		if err != nil {
			yield(sheet.Row{}, refusal.Place{File: table.File}.Wrap(sheet.Damaged(err)))
			return
		}
		defer content.Close()

		reader := &worksheet{book: w, stream: zipxml.NewStream(content)}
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
	stream *zipxml.Stream
	row    sheet.Row
}

// next reads the next row, or returns io.EOF.
func (s *worksheet) next() error {
	element, err := s.stream.NextStart()
	for err == nil && element.Name.Local != "row" {
		element, err = s.stream.NextStart()
	}
	if errors.Is(err, io.EOF) {
		return err
	} else if err != nil {
		return sheet.Damaged(err)
	}
	s.row = sheet.Row{Number: s.row.Number + 1, Cells: s.row.Cells[:0]}
	if number, err := strconv.Atoi(zipxml.Attribute(element, "r")); err == nil {
		s.row.Number = number
	}
	s.row.Hidden = zipxml.IsTrue(zipxml.Attribute(element, "hidden")) || zipxml.Attribute(element, "ht") == "0"

	column := -1
	var contentErr error // about a cell's content, as opposed to damage
	err = s.stream.Elements(func(element xml.StartElement) error {
		if element.Name.Local != "c" {
			return nil
		}
		column++
		if stated, ok := sheet.ColumnNumber(strings.TrimRight(zipxml.Attribute(element, "r"), "0123456789")); ok {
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
		return sheet.Damaged(err)
	}
	return err
}

func (s *worksheet) readCell(start xml.StartElement) (sheet.Cell, error) {
	var value string
	var hasValue, hasFormula, struck bool
	err := s.stream.Elements(func(element xml.StartElement) (err error) {
		switch element.Name.Local {
		case "v", "is":
			hasValue = true
			value, struck, err = readText(s.stream, element)
		case "f":
			hasFormula = true
		}
		return err
	})
	if err != nil {
		return sheet.Cell{}, err
	}
	kind, style := zipxml.Attribute(start, "t"), s.book.style(zipxml.Attribute(start, "s"))
	cell, err := s.book.cellOf(value, kind, style.format)
	cell.Struck = cell.Struck || struck || style.struck

	hasResult := value != "" || hasValue && kind == "str" // a result can be the empty text
	isPlaceholder := s.book.recalculate && (value == "" || value == "0" && kind != "s" && kind != "b")
	if hasFormula && (!hasResult || isPlaceholder) {
		cell.Fault = sheet.Uncalculated
	}
	return cell, err
}

func (w *workbook) cellOf(value, kind string, format numberformat.Format) (sheet.Cell, error) {
	if value == "" {
		return sheet.Cell{}, nil
	}
	switch kind {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(w.strings) {
			return sheet.Cell{}, errors.New("a cell's text is missing")
		}
		return sheet.Cell{Text: w.strings[index], Struck: w.struckStrings[index]}, nil
	case "b":
		return sheet.Boolean(zipxml.IsTrue(value)), nil
	case "e":
		return sheet.Cell{Text: value, Fault: sheet.ErrorValue}, nil
	case "d":
		return numberformat.ISODuration(value), nil // which leaves a date as it is
	case "", "n":
		return format.Cell(strings.TrimSpace(value), w.date1904), nil
	}
	return sheet.Cell{Text: value}, nil
}
