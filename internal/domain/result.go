package domain

// ResultColumns head every export, before the kept columns.
var ResultColumns = []string{"student", "name", "score", "rank", "university", "university_name", "choice", "status"}

// Result is a round in the form that writers take.
type Result struct {
	FromTable  bool
	InputPaths []string // which the output must not replace

	Universities Universities
	Placements   []Placement // by student
	KeptColumns  []string

	// EachApplication visits the applications in import order. For a stored
	// round it reads them from the database as it goes.
	EachApplication func(visit func(StudentNo, Application) error) error
}

// Row is a student's line of an export: ResultColumns, then the kept columns.
func (r *Result) Row(student StudentNo, application Application) []Value {
	placement := r.Placements[student]
	university := r.Universities.At(placement.University)
	row := append(make([]Value, 0, len(ResultColumns)+len(r.KeptColumns)),
		TextValue(application.ID), TextValue(application.Name), ScoreValue(application.Score), IntValue(placement.Rank),
		TextValue(university.Code), TextValue(university.Name), OrdinalValue(placement.Choice), TextValue(placement.Status.String()))
	for column := range r.KeptColumns {
		row = append(row, TextValue(application.KeptAt(column)))
	}
	return row
}
