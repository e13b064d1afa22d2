// Package xlsx writes tables as a workbook that is ready to hand round: with fitted columns, filters and a
// frozen header.
package xlsx

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"erasmus/internal/refusal"
	"erasmus/internal/table"
	"erasmus/internal/usertext"

	"github.com/xuri/excelize/v2"
)

// MaxRows is how many rows a sheet holds below its header.
const MaxRows = excelize.TotalRows - 1

// Sheet is a table whose rows can be asked for more than once.
type Sheet struct {
	Name   string
	Header []string
	Rows   int
	Row    func(i int) []table.Value // from 0
}

// Write writes a workbook of one or more sheets.
func Write(ctx context.Context, w io.Writer, sheets ...Sheet) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].Name); err != nil {
		return err
	}
	for _, sheet := range sheets {
		if err := writeSheet(ctx, book, sheet); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func writeSheet(ctx context.Context, book *excelize.File, sheet Sheet) error {
	indented := &excelize.Alignment{Horizontal: "left", Indent: 1} // keeps text clear of a number to its left
	headerStyle, headerErr := book.NewStyle(&excelize.Style{
		Font:      &excelize.Font{Bold: true, Family: "Calibri", Size: 11},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E4EAF4"}},
		Alignment: indented,
	})
	const asText = 49 // stays text even when someone edits the cell
	textStyle, textErr := book.NewStyle(&excelize.Style{NumFmt: asText, Alignment: indented})
	if err := errors.Join(headerErr, textErr); err != nil {
		return err
	}
	stream, err := startSheet(book, sheet.Name, fittingWidths(sheet), sheet.Rows+1)
	if err != nil {
		return err
	}

	cells := make([]any, len(sheet.Header))
	for i, title := range sheet.Header {
		cells[i] = excelize.Cell{StyleID: headerStyle, Value: title}
	}
	if err := stream.SetRow("A1", cells); err != nil {
		return err
	}
	for i := range sheet.Rows {
		for column, value := range sheet.Row(i) {
			if utf8.RuneCountInString(value.Text) > excelize.TotalCellChars {
				return LongCellError{Row: i + 2, Header: sheet.Header[column]}
			}
			cells[column] = workbookCell(value, textStyle)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := stream.SetRow(fmt.Sprintf("A%d", i+2), cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// LongCellError refuses a value that is longer than a cell can hold.
type LongCellError struct {
	Row    int
	Header string
}

func (e LongCellError) Error() string {
	return fmt.Sprintf("row %d has more in its column %s than a cell can hold; export it as CSV instead",
		e.Row, usertext.Quote(e.Header))
}

// Kind is refusal.Conflict.
func (LongCellError) Kind() refusal.Kind { return refusal.Conflict }

func workbookCell(value table.Value, textStyle int) excelize.Cell {
	const exactDigits = 15 // Excel would round a longer number, so that goes in as text
	switch {
	case value.Kind == table.Null:
		return excelize.Cell{}
	case value.Kind == table.Number && len(value.Text)-strings.Count(value.Text, ".") <= exactDigits:
		number, _ := strconv.ParseFloat(value.Text, 64) // a Number always parses
		return excelize.Cell{Value: number}
	default:
		return excelize.Cell{StyleID: textStyle, Value: value.Text}
	}
}

// startSheet sets up what must come before the rows: filters, widths and a frozen header.
func startSheet(book *excelize.File, name string, widths []int, rows int) (*excelize.StreamWriter, error) {
	if _, err := book.NewSheet(name); err != nil {
		return nil, err
	}
	lastCell, err := excelize.CoordinatesToCellName(len(widths), rows)
	if err != nil {
		return nil, err
	}
	extent := "A1:" + lastCell
	err = errors.Join(
		book.SetSheetDimension(name, extent), // some programs read no cell outside it
		book.AutoFilter(name, extent, nil),
		book.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		book.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}),
	)
	if err != nil {
		return nil, err
	}
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	for column, width := range slices.Backward(widths) { // excelize prepends, and Excel wants them in order
		if err := stream.SetColWidth(column+1, column+1, float64(width)); err != nil {
			return nil, err
		}
	}
	frozenHeader := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	return stream, stream.SetPanes(frozenHeader)
}

func fittingWidths(sheet Sheet) []int {
	const filterButton, margin, widest = 6, 4, 60
	widths := make([]int, len(sheet.Header))
	for column, title := range sheet.Header {
		widths[column] = min(widest, utf8.RuneCountInString(title)+filterButton)
	}
	for i := range sheet.Rows {
		for column, value := range sheet.Row(i) {
			widths[column] = max(widths[column], min(widest, utf8.RuneCountInString(value.Text)+margin))
		}
	}
	return widths
}
