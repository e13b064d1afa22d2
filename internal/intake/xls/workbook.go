// Package xls reads the cells of a workbook of Excel 97 to 2003, in the format BIFF8.
// The libraries for it give cells as they are shown, or panic on a damaged file.
package xls

import (
	"cmp"
	"errors"
	"slices"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// workbook is what the sheets of a file share.
type workbook struct {
	budget   sheet.Budget
	byScript bool // and not saved by a spreadsheet, so its formulas may never have been calculated

	sheets      []listedSheet
	strings     []string
	struckFonts []bool
	formats     map[uint16]numberformat.Format
	styles      []style
	date1904    bool
}

type listedSheet struct {
	name   string
	offset uint32
	hidden bool
}

type style struct{ font, format uint16 }

// tables reads the records of a whole workbook.
func (w *workbook) tables(file string, stream []byte) ([]*sheet.Table, error) {
	const biff8 = 0x0600
	if first := firstRecord(stream); first.kind == recordBOF && first.uint16() != biff8 {
		return nil, errTooOld
	}
	w.formats = map[uint16]numberformat.Format{}
	rest, err := eachRecord(stream, w.readRecord)
	if err != nil {
		return nil, err
	}

	// Sheets may not overlap, or a small file could have the same records read a thousand times.
	var tables []*sheet.Table
	slices.SortStableFunc(w.sheets, func(a, b listedSheet) int { return cmp.Compare(a.offset, b.offset) })
	for _, listed := range w.sheets {
		if start := int64(listed.offset); start < int64(len(stream)-len(rest)) || start > int64(len(stream)) {
			return nil, errors.New("a sheet is not where the workbook says")
		}
		table := &sheet.Table{
			File: file, Sheet: listed.name, Format: "sheet " + usertext.Quote(listed.name), Hidden: listed.hidden,
		}
		ws := &worksheet{book: w, builder: sheet.NewBuilder(table, &w.budget), hiddenRows: map[uint16]bool{}}
		if rest, err = eachRecord(stream[listed.offset:], ws.readRecord); err != nil {
			return nil, err
		}
		if err := ws.build(); err != nil {
			return nil, err
		}
		tables = append(tables, ws.builder.Table())
	}
	if tables == nil {
		return nil, errors.New("it has no sheets")
	}
	return tables, nil
}

func (w *workbook) readRecord(r *record) error {
	const strikeOut, mostStyles = 8, 1 << 16
	switch r.kind {
	case recordFilePass:
		return sheet.ErrPassword
	case recordDate1904:
		w.date1904 = r.uint16() == 1
	case recordBoundSheet:
		return w.listSheet(r)
	case recordFont:
		if len(w.struckFonts) == 4 {
			w.struckFonts = append(w.struckFonts, false) // no font has the number 4
		}
		r.skip(2)
		w.struckFonts = append(w.struckFonts, r.uint16()&strikeOut != 0)
	case recordFormat:
		id, code := r.uint16(), r.text(int(r.uint16()))
		if _, known := w.formats[id]; !known {
			w.formats[id] = numberformat.Parse(code)
		}
		return w.budget.Spend(numberformat.Cost(code))
	case recordXF:
		if len(w.styles) < mostStyles {
			w.styles = append(w.styles, style{font: r.uint16(), format: r.uint16()})
		}
	case recordSST:
		return w.readStrings(r)
	}
	return nil
}

func (w *workbook) listSheet(r *record) error {
	const worksheetKind = 0 // and no chart or macro
	offset, state, kind := r.uint32(), r.uint8(), r.uint8()
	if kind == worksheetKind {
		w.sheets = append(w.sheets, listedSheet{name: r.text(int(r.uint8())), offset: offset, hidden: state&3 != 0})
	}
	if len(w.sheets) > sheet.MaxSheets {
		return sheet.ErrTooManySheets
	}
	return nil
}

func (w *workbook) readStrings(r *record) error {
	const stringBytes = 32
	r.skip(4)
	for count := r.uint32(); count > 0 && r.err == nil; count-- {
		if len(r.data) == 0 && firstRecord(r.after).kind != recordContinue {
			break // some programs state too high a count, and a cell that needs a missing string will fail
		}
		text := r.text(int(r.uint16()))
		if err := w.budget.Spend(int64(stringBytes + len(text))); err != nil {
			return err
		}
		// Each cell pays for what is left of its text, so none may have much to tidy away.
		if tidy, err := sheet.Tidy(text); err == nil {
			text = tidy
		}
		w.strings = append(w.strings, text)
	}
	return nil
}

// look is the number format of a style, and whether its font is struck through.
func (w *workbook) look(number uint16) (format numberformat.Format, struck bool) {
	if int(number) >= len(w.styles) {
		return format, false
	}
	s := w.styles[number]
	format, custom := w.formats[s.format]
	if !custom {
		format = numberformat.BuiltIn(int(s.format))
	}
	return format, int(s.font) < len(w.struckFonts) && w.struckFonts[s.font]
}
