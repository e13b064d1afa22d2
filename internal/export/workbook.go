package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/export/xlsx"
	"erasmus/internal/refusal"
	"erasmus/internal/table"
)

// writeWorkbook writes a sheet of all students, and a sheet of the placed ones by university.
func writeWorkbook(ctx context.Context, w io.Writer, result *call.Result) error {
	students := len(result.Placements) - 1
	if students > xlsx.MaxRows {
		return TooManyStudentsError{Students: students}
	}
	applications, placed, err := loadPlaced(result, func(call.Placement) bool { return true })
	if err != nil {
		return err
	}

	rowOf := func(student call.StudentNo) []table.Value {
		return studentRow(result, student, applications.At(student))
	}
	return xlsx.Write(ctx, w, xlsx.Sheet{
		Name:   "Students",
		Header: slices.Concat(call.ResultColumns, result.KeptColumns),
		Rows:   students,
		Row:    func(i int) []table.Value { return rowOf(call.StudentNo(i + 1)) },
	}, xlsx.Sheet{
		Name:   "By university",
		Header: universityFirst(call.ResultColumns),
		Rows:   len(placed),
		Row:    func(i int) []table.Value { return universityFirst(rowOf(placed[i])) },
	})
}

// WriteNominees writes a workbook of the students who have a seat at the university with the given code.
func WriteNominees(ctx context.Context, w io.Writer, result *call.Result, code string) error {
	number := call.UniversityNo(1 + slices.IndexFunc(result.Universities, func(u call.University) bool {
		return u.Code == code
	}))
	if number == call.None {
		return call.UnknownUniversityError{Typed: code}
	}
	applications, placed, err := loadPlaced(result, func(p call.Placement) bool { return p.University == number })
	if err != nil {
		return err
	} else if len(placed) > xlsx.MaxRows {
		return TooManyStudentsError{Students: len(placed)}
	}
	return xlsx.Write(ctx, w, xlsx.Sheet{
		Name:   "Nominees",
		Header: slices.Concat(call.ResultColumns, result.KeptColumns),
		Rows:   len(placed),
		Row:    func(i int) []table.Value { return studentRow(result, placed[i], applications.At(placed[i])) },
	})
}

// loadPlaced loads the wanted applications, and lists those that have a seat by university and then by merit.
func loadPlaced(
	result *call.Result, wanted func(call.Placement) bool,
) (applications *call.Applications, placed []call.StudentNo, err error) {
	applications = call.NewApplications(len(result.Placements) - 1)
	err = result.EachApplication(func(student call.StudentNo, application call.Application) error {
		if p := result.Placements[student]; wanted(p) {
			applications.Put(student, application)
			if p.University != call.None {
				placed = append(placed, student)
			}
		}
		return nil
	})
	slices.SortFunc(placed, func(a, b call.StudentNo) int {
		x, y := result.Placements[a], result.Placements[b]
		return cmp.Or(cmp.Compare(x.University, y.University),
			result.Scoring.Compare(applications.Score(b), applications.Score(a)), cmp.Compare(x.Rank, y.Rank))
	})
	return applications, placed, err
}

// universityFirst moves the university's code and name to the front of a row, and drops the kept columns.
func universityFirst[T any](row []T) []T {
	code := slices.Index(call.ResultColumns, "university")
	return slices.Concat(row[code:code+2], row[:code], row[code+2:len(call.ResultColumns)])
}

// TooManyStudentsError refuses a workbook of a round that has more students than a sheet has rows.
type TooManyStudentsError struct{ Students int }

func (e TooManyStudentsError) Error() string {
	return fmt.Sprintf("a sheet holds %d students and this round has %d; export it as CSV instead",
		xlsx.MaxRows, e.Students)
}

// Kind is refusal.Conflict.
func (TooManyStudentsError) Kind() refusal.Kind { return refusal.Conflict }
