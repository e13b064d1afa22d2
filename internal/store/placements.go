package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// pageSize is the number of placements in a row of erasmus.placement_pages.
const pageSize = 100

func pageOf(student call.StudentNo) int32 { return (student - 1) / pageSize }

func (tx *Tx) addPlacements(ctx context.Context, c Call, placements call.Placements) error {
	placements = placements[1:]
	tx.staleStats = tx.staleStats || len(placements) >= rowsWorthAnalyzing
	pageRow := func(page int) db.PlacementPageCopyParams {
		onPage := placements[page*pageSize : min((page+1)*pageSize, len(placements))]
		column := func() []int32 { return make([]int32, len(onPage)) }
		row := db.PlacementPageCopyParams{
			CallID: c.ID, Round: c.NextRound, Page: int32(page),
			Ranks: column(), UniversityNos: column(), Choices: column(), Statuses: column(),
		}
		for i, p := range onPage {
			row.Ranks[i], row.UniversityNos[i] = p.Rank, p.University
			row.Choices[i], row.Statuses[i] = int32(p.Choice), int32(p.Status)
		}
		return row
	}
	pages := (len(placements) + pageSize - 1) / pageSize
	return copyRows(ctx, tx, progress.StoringPlacements, tx.queries.PlacementPageCopy, pages, pageRow)
}

// Placements loads at least those of the given students, as they are stored. Round 0 has none.
func (tx *Tx) Placements(ctx context.Context, c Call, round int32, students StudentRange) (call.Placements, error) {
	if round == 0 {
		return nil, nil
	}
	rows, err := tx.pgx.Query(ctx, db.PlacementPageStream, c.ID, round, pageOf(students.First), pageOf(students.Last))
	if err != nil {
		return nil, err
	}
	placements := make(call.Placements, students.Last+1)
	var row db.PlacementPageStreamRow
	columns := []any{&row.Page, &row.Ranks, &row.UniversityNos, &row.Choices, &row.Statuses}
	_, err = pgx.ForEachRow(rows, columns, func() error {
		onPage := placements[row.Page*pageSize+1:]
		for i := range min(len(onPage), len(row.Ranks), len(row.UniversityNos), len(row.Choices), len(row.Statuses)) {
			onPage[i] = call.Placement{
				Rank: row.Ranks[i], University: row.UniversityNos[i], Choice: int16(row.Choices[i]),
			}
			if status := row.Statuses[i]; status >= int32(call.Offered) && status <= int32(call.Withdrawn) {
				onPage[i].Status = call.Status(status)
			}
		}
		return nil
	})
	return placements, err
}

// WholeResult loads a round's universities and placements for showing, and refuses a round that is not whole.
func (tx *Tx) WholeResult(ctx context.Context, c Call, round Round) (call.Universities, call.Placements, error) {
	universities, err := tx.Universities(ctx, c, round.Number)
	if err != nil {
		return nil, nil, err
	}
	placements, err := tx.Placements(ctx, c, round.Number, FirstStudents(round.Students))
	if err != nil {
		return nil, nil, err
	}
	for _, placement := range placements[1:] {
		if placement.Status == 0 || !universities.IsNoneOrKnown(placement.University) {
			return nil, nil, IncompleteRoundError{c.Name, round.Number}
		}
	}
	return universities, placements, nil
}
