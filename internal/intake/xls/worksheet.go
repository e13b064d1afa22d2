package xls

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"erasmus/internal/intake/sheet"
)

// worksheet collects a sheet's cells, which may come in any order.
type worksheet struct {
	book       *workbook
	builder    *sheet.Builder
	cells      []storedCell
	texts      []string // of the cells that share none
	hiddenRows map[uint16]bool

	markedUncalculated bool
	hasResults         bool // some formula's result is neither 0 nor empty
}

type storedCell struct {
	row, column, style uint16
	kind               cellKind
	mayBePlaceholder   bool
	value              uint64 // the bits of a number, the index of a text, or the code of an error
}

type cellKind uint8

const (
	numberCell cellKind = iota
	sharedTextCell
	ownTextCell
	booleanCell
	errorCell
	emptyCell
	awaitedTextCell // a formula's result, which is in a later record
)

func (s *worksheet) readRecord(r *record) error {
	const hidden = 0x20
	switch r.kind {
	case recordUncalced:
		s.markedUncalculated = true
	case recordRow:
		row := r.uint16()
		r.skip(10)
		s.hiddenRows[row] = r.uint16()&hidden != 0
	case recordMergeCells:
		for count := r.uint16(); count > 0 && r.err == nil; count-- {
			top, bottom, left, right := int32(r.uint16()), int32(r.uint16()), int32(r.uint16()), int32(r.uint16())
			merge := sheet.Merge{Top: top + 1, Left: left, Bottom: bottom + 1, Right: right}
			if err := s.builder.AddMerge(merge); err != nil {
				return err
			}
		}
	case recordMulRk:
		cell := storedCell{row: r.uint16(), column: r.uint16()}
		for ; len(r.data) >= 6; cell.column++ {
			cell.style, cell.value = r.uint16(), packedNumber(r.uint32())
			if err := s.add(cell); err != nil {
				return err
			}
		}
	case recordString:
		if last := len(s.cells) - 1; last >= 0 && s.cells[last].kind == awaitedTextCell {
			s.readText(r, &s.cells[last])
			s.cells[last].mayBePlaceholder = s.texts[len(s.texts)-1] == ""
			s.hasResults = s.hasResults || !s.cells[last].mayBePlaceholder
		}
	case recordNumber, recordRK, recordLabelSst, recordLabel, recordRString, recordBoolErr, recordFormula:
		return s.add(s.readCell(r))
	}
	return nil
}

func (s *worksheet) add(cell storedCell) error {
	const storedCellBytes = 16
	s.cells = append(s.cells, cell)
	return s.book.budget.Spend(storedCellBytes)
}

func (s *worksheet) readCell(r *record) storedCell {
	cell := storedCell{row: r.uint16(), column: r.uint16(), style: r.uint16()}
	switch r.kind {
	case recordNumber:
		cell.value = r.uint64()
	case recordRK:
		cell.value = packedNumber(r.uint32())
	case recordLabelSst:
		cell.kind, cell.value = sharedTextCell, uint64(r.uint32())
	case recordLabel, recordRString:
		s.readText(r, &cell)
	case recordBoolErr:
		cell.kind, cell.value = booleanCell, uint64(r.uint8())
		if r.uint8() != 0 {
			cell.kind = errorCell
		}
	case recordFormula:
		// A result that is no number has its two highest bytes set, its kind in the lowest, and its value in the third.
		if cell.value = r.uint64(); cell.value>>48 == math.MaxUint16 {
			kinds := [...]cellKind{awaitedTextCell, booleanCell, errorCell, emptyCell}
			cell.kind, cell.value = kinds[cell.value&3], cell.value>>16&math.MaxUint8
		}
		cell.mayBePlaceholder = cell.kind == emptyCell || cell.kind == numberCell && cell.value == 0
		s.hasResults = s.hasResults || !cell.mayBePlaceholder && cell.kind != awaitedTextCell
	}
	return cell
}

func (s *worksheet) readText(r *record, cell *storedCell) {
	cell.kind, cell.value = ownTextCell, uint64(len(s.texts))
	s.texts = append(s.texts, r.text(int(r.uint16())))
}

// packedNumber unpacks an RK value, which is an integer or the top of a float, and may be in hundredths.
func packedNumber(rk uint32) (bits uint64) {
	const inHundredths, isInteger = 1, 2
	number := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&isInteger != 0 {
		number = float64(int32(rk) >> 2)
	}
	if rk&inHundredths != 0 {
		number /= 100
	}
	return math.Float64bits(number)
}

// build hands the cells to the builder, row by row.
func (s *worksheet) build() error {
	slices.SortStableFunc(s.cells, func(a, b storedCell) int { return cmp.Compare(a.row, b.row) })
	for cells := s.cells; len(cells) > 0; {
		row := cells[0].row
		if emptyRows := int(row) + 1 - s.builder.RowNumber(); emptyRows > 0 {
			if err := s.builder.EndRow(emptyRows, false); err != nil {
				return err
			}
		}
		for ; len(cells) > 0 && cells[0].row == row; cells = cells[1:] {
			cell, err := s.cellOf(cells[0])
			if err != nil {
				return err
			}
			s.builder.Set(int(cells[0].column), 1, cell)
		}
		if err := s.builder.EndRow(1, s.hiddenRows[row]); err != nil {
			return err
		}
	}
	s.cells = nil
	return nil
}

var errorNames = map[uint64]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A",
}

func (s *worksheet) cellOf(stored storedCell) (cell sheet.Cell, err error) {
	format, struck := s.book.look(stored.style)
	switch stored.kind {
	case numberCell:
		cell = format.Cell(numberText(math.Float64frombits(stored.value)), s.book.date1904)
	case sharedTextCell:
		if stored.value >= uint64(len(s.book.strings)) {
			return cell, errors.New("a cell's text is missing")
		}
		cell.Text = s.book.strings[stored.value]
	case ownTextCell:
		cell.Text = s.texts[stored.value]
	case booleanCell:
		cell = sheet.Boolean(stored.value != 0)
	case errorCell:
		cell = sheet.Cell{Text: cmp.Or(errorNames[stored.value], "#N/A"), Fault: sheet.ErrorValue}
	case awaitedTextCell:
		cell.Fault = sheet.Uncalculated
	case emptyCell:
	}
	if stored.mayBePlaceholder && (s.markedUncalculated || s.book.byScript && !s.hasResults) {
		cell.Fault = sheet.Uncalculated
	}
	cell.Struck = struck
	return cell, nil
}

// numberText writes a number as XLSX stores it: with an exponent where a float no longer has every digit.
func numberText(number float64) string {
	if math.Abs(number) < 1e15 {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strconv.FormatFloat(number, 'E', -1, 64)
}
