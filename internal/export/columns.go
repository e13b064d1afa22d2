package export

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/export/json"
	"erasmus/internal/table"
)

// studentRow is a student's line of an export: call.ResultColumns, then the kept columns.
func studentRow(result *call.Result, student call.StudentNo, application call.Application) []table.Value {
	placement := result.Placements[student]
	university := result.Universities.At(placement.University)
	row := append(make([]table.Value, 0, len(call.ResultColumns)+len(result.KeptColumns)),
		table.TextValue(application.ID),
		table.TextValue(application.Name),
		table.ScoreValue(application.Score),
		table.IntValue(placement.Rank),
		table.TextValue(university.Code),
		table.TextValue(university.Name),
		table.OrdinalValue(placement.Choice),
		table.TextValue(placement.Status.String()),
	)
	for column := range result.KeptColumns {
		row = append(row, table.TextValue(application.KeptAt(column)))
	}
	return row
}

// fillFlat gives each kept column a column of its own.
func fillFlat(out table.Writer, result *call.Result) error {
	if err := out.Header(slices.Concat(call.ResultColumns, result.KeptColumns)); err != nil {
		return err
	}
	return result.EachApplication(func(student call.StudentNo, application call.Application) error {
		return out.Row(studentRow(result, student, application))
	})
}

// fillNested puts the kept columns into one JSON object, named extra.
func fillNested(out table.Writer, result *call.Result) error {
	if err := out.Header(slices.Concat(call.ResultColumns, []string{"extra"})); err != nil {
		return err
	}
	fixed, keptKeys := len(call.ResultColumns), json.NewKeys(result.KeptColumns)
	return result.EachApplication(func(student call.StudentNo, application call.Application) error {
		row := studentRow(result, student, application)
		return out.Row(append(row[:fixed], keptKeys.Object(row[fixed:])))
	})
}
