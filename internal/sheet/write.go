package sheet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"erasmus/internal/domain"
)

// WriteWorkbook writes a round as a workbook that is ready to hand round: a
// sheet of all students, and a sheet of the placed ones by university.
func WriteWorkbook(ctx context.Context, w io.Writer, result *domain.Result) (err error) {
	students := len(result.Placements) - 1
	if students >= excelize.TotalRows {
		return fmt.Errorf("a sheet holds %d students and this round has %d; export it as CSV instead", excelize.TotalRows-1, students)
	}
	applications := domain.NewApplications(students)
	var all, placed []domain.StudentNo
	err = result.EachApplication(func(student domain.StudentNo, application domain.Application) error {
		applications.Put(student, application)
		all = append(all, student)
		if result.Placements[student].University != domain.None {
			placed = append(placed, student)
		}
		return nil
	})
	if err != nil {
		return err
	}
	slices.SortFunc(placed, func(a, b domain.StudentNo) int {
		x, y := result.Placements[a], result.Placements[b]
		return cmp.Or(cmp.Compare(x.University, y.University), cmp.Compare(x.Rank, y.Rank))
	})

	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), "Students"); err != nil {
		return err
	}
	values := func(student domain.StudentNo) []domain.Value { return result.Row(student, applications.At(student)) }
	header := slices.Concat(domain.ResultColumns, result.KeptColumns)
	if err := writeSheet(ctx, book, "Students", header, all, values); err != nil {
		return err
	}
	err = writeSheet(ctx, book, "By university", universityFirst(domain.ResultColumns), placed,
		func(student domain.StudentNo) []domain.Value { return universityFirst(values(student)) })
	if err != nil {
		return err
	}
	return book.Write(w)
}

// universityFirst rearranges a row of domain.ResultColumns, and drops the kept columns.
func universityFirst[T any](row []T) []T { return slices.Concat(row[4:6], row[:4], row[6:8]) }

func writeSheet(ctx context.Context, book *excelize.File, name string, header []string,
	students []domain.StudentNo, values func(domain.StudentNo) []domain.Value,
) error {
	indented := &excelize.Alignment{Horizontal: "left", Indent: 1} // clear of the number to its left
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
	stream, err := startSheet(book, name, fittingWidths(header, students, values), len(students)+1)
	if err != nil {
		return err
	}

	cells := make([]any, len(header))
	for i, title := range header {
		cells[i] = excelize.Cell{StyleID: headerStyle, Value: title}
	}
	if err := stream.SetRow("A1", cells); err != nil {
		return err
	}
	for i, student := range students {
		for column, value := range values(student) {
			if utf8.RuneCountInString(value.Text) > excelize.TotalCellChars {
				return fmt.Errorf("row %d has more in its column %s than a cell can hold; export it as CSV instead", i+2, domain.Quote(header[column]))
			}
			cells[column] = workbookCell(value, textStyle)
		}
		if err := cmp.Or(ctx.Err(), stream.SetRow(fmt.Sprintf("A%d", i+2), cells)); err != nil {
			return err
		}
	}
	return stream.Flush()
}

func workbookCell(value domain.Value, textStyle int) excelize.Cell {
	switch value.Kind {
	case domain.Null:
		return excelize.Cell{}
	case domain.Number:
		number, _ := strconv.ParseFloat(value.Text, 64) // we printed it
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
	extent := fmt.Sprintf("A1:%s%d", ColumnLetter(len(widths)-1), rows)
	err := errors.Join(
		book.SetSheetDimension(name, extent), // some readers stop where it says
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
	return stream, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

func fittingWidths(header []string, students []domain.StudentNo, values func(domain.StudentNo) []domain.Value) []int {
	const filterButton, margin, widest = 6, 4, 60
	widths := make([]int, len(header))
	for column, title := range header {
		widths[column] = min(widest, utf8.RuneCountInString(title)+filterButton)
	}
	for _, student := range students {
		for column, value := range values(student) {
			widths[column] = max(widths[column], min(widest, utf8.RuneCountInString(value.Text)+margin))
		}
	}
	return widths
}
