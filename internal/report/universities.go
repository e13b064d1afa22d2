package report

import (
	"context"
	"strings"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

// UniversityRow is a university as it stands, with its side of the last round.
type UniversityRow struct {
	Cutoff
	InRound bool
}

// UniversityPage is a part of a list of universities.
type UniversityPage struct {
	Rows  []UniversityRow
	Total int
}

// Universities lists a page of those whose code or name has the given text, in import order.
func (s *Service) Universities(ctx context.Context, name, text string, skip int) (UniversityPage, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (UniversityPage, error) {
		count, err := b.tx.Queries().BrowseUniversityCount(ctx, b.call.ID)
		if err != nil {
			return UniversityPage{}, err
		}
		numbers, total := numbered(count, skip, PageSize), int(count)
		if text = usertext.Fold(text); text != "" {
			if numbers, err = b.universitiesHaving(ctx, text); err != nil {
				return UniversityPage{}, err
			}
			total = len(numbers)
			numbers = numbers[min(skip, total):min(skip+PageSize, total)]
		}
		rows, err := b.universityRows(ctx, numbers)
		return UniversityPage{Rows: rows, Total: total}, err
	})
}

func (b *browsing) universitiesHaving(ctx context.Context, folded string) (numbers []call.UniversityNo, _ error) {
	all, err := b.tx.Universities(ctx, b.call, b.call.NextRound)
	for i, u := range all {
		if strings.Contains(usertext.Fold(u.Code), folded) || strings.Contains(usertext.Fold(u.Name), folded) {
			numbers = append(numbers, call.UniversityNo(i+1))
		}
	}
	return numbers, err
}

func (b *browsing) universityRows(ctx context.Context, numbers []call.UniversityNo) ([]UniversityRow, error) {
	found, err := b.tx.Queries().BrowseUniversities(ctx, db.BrowseUniversitiesParams{
		CallID: b.call.ID, Round: b.call.LastRound(), UniversityNos: numbers,
	})
	rows := make([]UniversityRow, len(found))
	for i, row := range found {
		rows[i] = UniversityRow{InRound: row.InRound, Cutoff: Cutoff{
			University: call.University{
				Code: row.Code, Name: row.Name, Seats: row.Seats, Kept: call.JoinCells(row.Kept),
			},
			Placed: row.Placed, Applicants: row.Applicants, FirstChoices: row.FirstChoices, Waiting: row.Waiting,
			FirstScore: call.Score(row.FirstScore), LastScore: call.Score(row.LastScore),
		}}
	}
	return rows, err
}

// Suggestions lists a call's universities for a field to suggest, or none if there are more than a limit.
func (s *Service) Suggestions(ctx context.Context, name string, limit int32) (call.Universities, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (call.Universities, error) {
		if count, err := b.tx.Queries().BrowseUniversityCount(ctx, b.call.ID); err != nil || count > limit {
			return nil, err
		}
		return b.tx.Universities(ctx, b.call, b.call.NextRound)
	})
}

// UniversityFile is a university with a page of each of its lists in the last round.
type UniversityFile struct {
	UniversityRow
	KeptColumns        []string
	Scoring            call.Scoring
	Admitted, Awaiting []StudentRow // each with the student's score here
}

// University finds a university by its exact code, and skips so many students of each list.
func (s *Service) University(
	ctx context.Context, name, code string, skipAdmitted, skipWaiting int,
) (*UniversityFile, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (*UniversityFile, error) {
		if call.CheckCode(code) != nil {
			return nil, call.UnknownUniversityError{Typed: code}
		}
		numbers, err := b.tx.Queries().BrowseFindUniversity(ctx, b.call.ID, code)
		if err != nil {
			return nil, err
		} else if len(numbers) == 0 {
			return nil, call.UnknownUniversityError{Typed: code}
		}
		rows, err := b.universityRows(ctx, numbers)
		if err != nil {
			return nil, err
		}
		file := &UniversityFile{UniversityRow: rows[0], KeptColumns: b.call.Headers.UniversityKept}
		if !file.InRound {
			return file, nil
		}
		if err := b.addAdmitted(ctx, numbers[0], skipAdmitted, file); err != nil {
			return nil, err
		}
		return file, b.addWaiting(ctx, numbers[0], skipWaiting, file)
	})
}

func (b *browsing) addAdmitted(
	ctx context.Context, university call.UniversityNo, skip int, file *UniversityFile,
) error {
	round, err := b.tx.Round(ctx, b.call, call.Latest)
	if err != nil {
		return err
	}
	file.Scoring = round.Scoring
	all := b.admittedIn(ctx, round)
	start, end, err := b.span(ctx, all, university)
	if err != nil {
		return err
	}
	start = min(start+skip, end)
	students, _, err := b.part(ctx, all.students, start, min(PageSize, end-start))
	if err != nil {
		return err
	}
	found, err := b.lookUp(ctx, students, round.Number)
	if err != nil {
		return err
	}
	file.Admitted, err = b.studentRows(ctx, found)
	return err
}

func (b *browsing) addWaiting(ctx context.Context, university call.UniversityNo, skip int, file *UniversityFile) error {
	waiting, err := b.tx.Queries().BrowseWaiting(ctx, db.BrowseWaitingParams{
		CallID: b.call.ID, Round: b.call.LastRound(), UniversityNo: university,
		First: int32(skip + 1), Last: int32(skip + PageSize),
	})
	if err != nil {
		return err
	}
	found, err := b.lookUp(ctx, waiting.StudentNos, b.call.LastRound())
	if err != nil {
		return err
	}
	for i := range min(len(found), len(waiting.Scores)) {
		found[i].Score = waiting.Scores[i]
	}
	file.Awaiting, err = b.studentRows(ctx, found)
	return err
}
