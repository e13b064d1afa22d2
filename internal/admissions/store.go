package admissions

import (
	"cmp"
	"context"
	"slices"

	"erasmus/db"
	"erasmus/internal/domain"
)

// storeUniversities takes one COPY, since each statement must leave their numbers without gaps.
func (c *call) storeUniversities(ctx context.Context, universities domain.Universities, numbers []domain.UniversityNo) error {
	rows := make([]db.UniversityCopyParams, len(numbers))
	for i, number := range numbers {
		u := universities.At(number)
		rows[i] = db.UniversityCopyParams{CallID: c.ID, UniversityNo: number, Since: c.nextRound, Seats: u.Seats, Code: u.Code, Name: nullText(u.Name)}
	}
	_, err := c.queries.UniversityCopy(ctx, rows)
	return err
}

const storingApplications = "storing applications"

func (c *call) storeFirstApplications(ctx context.Context, applications *domain.Applications) error {
	if c.FromTable {
		return c.storeApplications(ctx, upTo(applications.Len()), applications)
	}
	// An erasmus.in fills only these columns, and pgx spends as long on a null as on a value.
	return copyRows(ctx, c.session, storingApplications, applications.Len(), c.queries.ApplicationCopyPositional,
		func(i int) db.ApplicationCopyPositionalParams {
			student := domain.StudentNo(i + 1)
			return db.ApplicationCopyPositionalParams{
				CallID: c.ID, StudentNo: student, Since: c.nextRound, Score: int64(applications.Score(student)), Choices: applications.Choices(student),
			}
		})
}

// storeApplications stores each application, in turn, as that of the corresponding student.
func (c *call) storeApplications(ctx context.Context, students []domain.StudentNo, applications *domain.Applications) error {
	// Lowest first, since no batch may leave a gap below the numbers that it stores.
	order := upTo(len(students))
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(students[a-1], students[b-1]) })
	return copyRows(ctx, c.session, storingApplications, len(students), c.queries.ApplicationCopy, func(i int) db.ApplicationCopyParams {
		a := applications.At(order[i])
		row := db.ApplicationCopyParams{
			CallID: c.ID, StudentNo: students[order[i]-1], Since: c.nextRound,
			Name: nullText(a.Name), Score: int64(a.Score), Tiebreak: nullScore(a.Tiebreak), Choices: a.Choices,
		}
		if row.StudentNo > c.Positional {
			row.Student = nullText(a.ID)
		}
		if len(a.Kept) > 0 {
			row.Kept = a.Kept
		}
		return row
	})
}
