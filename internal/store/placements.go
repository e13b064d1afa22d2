package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
)

// pageSize is the number of students in a row of erasmus.placement_pages or erasmus.score_pages.
const pageSize = 100

func pageOf(student call.StudentNo) int32 { return (student - 1) / pageSize }

func pagesFor(students int) int { return (students + pageSize - 1) / pageSize }

func (tx *Tx) addPlacements(ctx context.Context, c Call, round *call.Round) error {
	placements := round.Placements[1:]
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
		if round.Assessment != nil {
			merits := make([]call.Merit, len(onPage))
			for i := range merits {
				merits[i] = round.ResultMerit(call.StudentNo(page*pageSize + i + 1))
			}
			row.Scores, row.Tiebreaks = meritColumns(merits)
		}
		return row
	}
	pages := pagesFor(len(placements))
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

// ResultMerits loads the merit that each result of a round with rules shows, indexed by student.
func (tx *Tx) ResultMerits(ctx context.Context, c Call, round Round) ([]call.Merit, error) {
	rows, err := tx.queries.PlacementListMerits(ctx, c.ID, round.Number)
	merits := make([]call.Merit, 1, round.Students+1)
	for _, row := range rows {
		merits = append(merits, meritsOf(row.Scores, row.Tiebreaks)...)
	}
	if err == nil && len(merits) != int(round.Students)+1 {
		return nil, IncompleteRoundError{c.Name, round.Number}
	}
	return merits, err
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
