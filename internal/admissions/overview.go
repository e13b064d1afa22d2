package admissions

import (
	"context"
	"sort"

	"erasmus/db"
	"erasmus/internal/domain"
)

// How much of a large call the page lists.
const (
	pageStudents     = 15_000
	pageUniversities = 1_000
	pageListRows     = 40_000
)

// Overview gathers a round's headline numbers and cut-offs, and with lists all
// else that the page shows. It needs only an analyst's rights.
func (s *Service) Overview(ctx context.Context, scope Scope, lists bool) (*domain.Overview, error) {
	return read(ctx, s, func(tx *session) (*domain.Overview, error) {
		scope, err := tx.resolve(ctx, scope)
		if err != nil {
			return nil, err
		}
		g := &gatherer{queries: tx.queries, Scope: scope, overview: &domain.Overview{Call: scope.Call, Filtered: scope.University != ""}}
		steps := []func(context.Context) error{g.rounds, g.cutoffs, g.choices}
		if lists {
			steps = append(steps, g.scoreBands, g.students, g.universityLists)
		}
		for i, step := range steps {
			if err := step(ctx); err != nil {
				return nil, err
			}
			s.events.Progress("gathering the report", int64(i+1), int64(len(steps)))
		}
		return g.overview, nil
	})
}

type gatherer struct {
	Scope
	queries  *db.Queries
	overview *domain.Overview
}

func (g *gatherer) rounds(ctx context.Context) error {
	rows, err := g.queries.OverviewRounds(ctx, g.Call, g.Round)
	for _, row := range rows {
		g.overview.Rounds = append(g.overview.Rounds, domain.RoundTotals{
			Number: row.Round, At: row.CreatedAt, Actor: row.Actor, Ties: tiesOf(row.Ties, row.Seed),
			Placed: row.Placed, Unplaced: row.Unplaced, Withdrawn: row.Withdrawn, Vacant: row.Vacant,
		})
	}
	return err
}

func (g *gatherer) cutoffs(ctx context.Context) error {
	rows, err := g.queries.OverviewCutoffs(ctx, g.Call, g.Round)
	for _, row := range rows {
		if g.University == "" || g.University == row.University {
			g.overview.Cutoffs = append(g.overview.Cutoffs, domain.Cutoff{
				University: domain.University{Code: row.University, Name: row.UniversityName, Seats: row.Seats},
				Placed:     row.Placed, Applicants: row.Applicants, FirstChoices: row.FirstChoices, Waiting: row.Waiting,
				FirstScore: domain.Score(row.FirstScore), LastScore: domain.Score(row.LastScore),
			})
		}
	}
	return err
}

func (g *gatherer) choices(ctx context.Context) error {
	rows, err := g.queries.OverviewChoices(ctx, db.OverviewChoicesParams{Call: g.Call, Round: g.Round, University: g.University})
	for _, row := range rows {
		g.overview.Obtained = append(g.overview.Obtained, domain.ChoiceCount(row))
	}
	return err
}

func (g *gatherer) scoreBands(ctx context.Context) error {
	scores, err := g.queries.OverviewScoreRange(ctx, g.Call, g.Round)
	if err != nil {
		return err
	}
	width := bandWidth(scores.Highest - scores.Lowest)
	rows, err := g.queries.OverviewScoreBands(ctx, db.OverviewScoreBandsParams{Call: g.Call, Round: g.Round, Width: width})
	first := scores.Lowest / width
	for band := first; band <= scores.Highest/width; band++ {
		g.overview.Bands = append(g.overview.Bands, domain.ScoreBand{From: domain.Score(band * width), To: domain.Score((band + 1) * width)})
	}
	for _, row := range rows {
		band := &g.overview.Bands[row.Band-first]
		band.Placed, band.Unplaced = row.Placed, row.Unplaced
	}
	return err
}

// bandWidth is the smallest round number that covers the spread in about twenty bands.
func bandWidth(spread int64) int64 {
	if spread == 0 {
		return int64(domain.Point)
	}
	for power := int64(1); ; power *= 10 {
		for _, width := range []int64{power, 2 * power, 5 * power} {
			if spread/width < 20 {
				return width
			}
		}
	}
}

func (g *gatherer) students(ctx context.Context) error {
	if g.University != "" {
		return nil // its own lists name them
	}
	rows, err := g.queries.OverviewStudents(ctx, db.OverviewStudentsParams{Call: g.Call, Round: g.Round, LastRank: pageStudents})
	for _, row := range rows {
		g.overview.Students = append(g.overview.Students, domain.ListedStudent{
			ID: row.Student, Name: row.Name, Score: domain.Score(row.Score), Rank: row.Rank,
			University: row.University, Choice: row.Choice, Status: row.Status,
		})
	}
	return err
}

func (g *gatherer) universityLists(ctx context.Context) error {
	listed := domain.MostContested(g.overview.Cutoffs, pageUniversities)
	// The longest that each list may be, for all of them together to fit.
	length := int32(sort.Search(pageListRows, func(length int) bool {
		rows := 0
		for _, c := range listed {
			rows += min(int(c.Placed), length+1) + min(int(c.Waiting), length+1)
		}
		return rows > pageListRows
	}))
	codes := make([]string, len(listed))
	for i, c := range listed {
		codes[i] = c.Code
	}
	byCode := make(map[string]*domain.Cutoff, len(g.overview.Cutoffs))
	for i, c := range g.overview.Cutoffs {
		byCode[c.Code] = &g.overview.Cutoffs[i]
	}

	params := db.OverviewAdmittedParams{Call: g.Call, Round: g.Round, Universities: codes, LastPosition: length}
	admitted, err := g.queries.OverviewAdmitted(ctx, params)
	if err != nil {
		return err
	}
	for _, row := range admitted {
		c := byCode[row.University]
		c.AdmittedList = append(c.AdmittedList, domain.ListedStudent{
			ID: row.Student, Name: row.Name, Score: domain.Score(row.Score), Choice: row.Choice, Status: row.Status,
		})
	}
	waiting, err := g.queries.OverviewWaiting(ctx, db.OverviewWaitingParams(params))
	for _, row := range waiting {
		c := byCode[row.University]
		c.WaitingList = append(c.WaitingList, domain.ListedStudent{ID: row.Student, Name: row.Name, Score: domain.Score(row.Score)})
	}
	return err
}
