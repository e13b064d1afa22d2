package admissions

import (
	"context"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/domain"
)

// pageSize is the number of placements in a row of erasmus.placement_pages.
const pageSize = 100

func pageOf(student domain.StudentNo) int32 { return (student - 1) / pageSize }

// storePlacements stores the next round's placements, given by student.
func (c *call) storePlacements(ctx context.Context, placements []domain.Placement) error {
	placements = placements[1:]
	pages := (len(placements) + pageSize - 1) / pageSize
	c.bulky = c.bulky || len(placements) >= bulkyRows
	return copyRows(ctx, c.session, "storing placements", pages, c.queries.PlacementPageCopy, func(page int) db.PlacementPageCopyParams {
		onPage := placements[page*pageSize : min((page+1)*pageSize, len(placements))]
		column := func() []int32 { return make([]int32, len(onPage)) }
		row := db.PlacementPageCopyParams{
			CallID: c.ID, Round: c.nextRound, Page: int32(page), Ranks: column(), UniversityNos: column(), Choices: column(), Statuses: column(),
		}
		for i, p := range onPage {
			row.Ranks[i], row.UniversityNos[i], row.Choices[i], row.Statuses[i] = p.Rank, p.University, int32(p.Choice), int32(p.Status)
		}
		return row
	})
}

// loadPlacements returns a slice indexed by student, filled at least within the span. Round 0 has none.
func (c *call) loadPlacements(ctx context.Context, round int32, students span) ([]domain.Placement, error) {
	if round == 0 {
		return nil, nil
	}
	rows, err := c.tx.Query(ctx, db.PlacementPageStream, c.ID, round, pageOf(students.first), pageOf(students.last))
	if err != nil {
		return nil, err
	}
	placements := make([]domain.Placement, students.last+1)
	var row db.PlacementPageStreamRow
	_, err = pgx.ForEachRow(rows, []any{&row.Page, &row.Ranks, &row.UniversityNos, &row.Choices, &row.Statuses}, func() error {
		onPage := placements[row.Page*pageSize+1:]
		for i := range min(len(onPage), len(row.Ranks), len(row.UniversityNos), len(row.Choices), len(row.Statuses)) {
			onPage[i] = domain.Placement{Rank: row.Ranks[i], University: row.UniversityNos[i], Choice: int16(row.Choices[i])}
			if status := row.Statuses[i]; status >= int32(domain.Offered) && status <= int32(domain.Withdrawn) {
				onPage[i].Status = domain.Status(status)
			}
		}
		return nil
	})
	return placements, err
}
