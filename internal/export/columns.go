package export

import (
	"slices"

	"erasmus/internal/domain"
	"erasmus/internal/export/json"
	"erasmus/internal/table"
)

// studentRow is a student's line of an export: domain.ResultColumns, then the kept columns.
func studentRow(result *domain.Result, student domain.StudentNo, application domain.Application) []table.Value {
	placement := result.Placements[student]
	university := result.Universities.At(placement.University)
	row := append(make([]table.Value, 0, len(domain.ResultColumns)+len(result.KeptColumns)),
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
func fillFlat(out table.Writer, result *domain.Result) error {
	if err := out.Header(slices.Concat(domain.ResultColumns, result.KeptColumns)); err != nil {
		return err
	}
	return result.EachApplication(func(student domain.StudentNo, application domain.Application) error {
		return out.Row(studentRow(result, student, application))
	})
}

// fillNested puts the kept columns into one JSON object, named extra.
func fillNested(out table.Writer, result *domain.Result) error {
	if err := out.Header(slices.Concat(domain.ResultColumns, []string{"extra"})); err != nil {
		return err
	}
	fixed, keptKeys := len(domain.ResultColumns), json.NewKeys(result.KeptColumns)
	return result.EachApplication(func(student domain.StudentNo, application domain.Application) error {
		row := studentRow(result, student, application)
		return out.Row(append(row[:fixed], keptKeys.Object(row[fixed:])))
	})
}
