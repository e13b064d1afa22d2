package report

import (
	"context"
	"math"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// CallSummary is where a call's season stands.
type CallSummary struct {
	Name                   string
	Version                call.Version
	Students, Universities int32
	HasRules, HasScores    bool // the scores are imported ones
	Ties                   call.Ties
	LastRound              int32       // 0 before the first
	Totals                 call.Totals // of that round
	Outdated               bool        // something has changed since

	IsOnline, IsOpen, HasInvitations bool // it is open for everyone
	PublishedRound                   int32
	AwaitsAnswers                    bool // that round's deadline has yet to come
}

// Summaries lists every call, the newest first.
func (s *Service) Summaries(ctx context.Context) ([]CallSummary, error) { return s.summaries(ctx, "") }

// Summary describes one call.
func (s *Service) Summary(ctx context.Context, name string) (CallSummary, error) {
	if call.CheckName(name) != nil {
		return CallSummary{}, call.UnknownCallError{Name: name}
	}
	found, err := s.summaries(ctx, name)
	if err != nil {
		return CallSummary{}, err
	} else if len(found) == 0 {
		return CallSummary{}, call.UnknownCallError{Name: name}
	}
	return found[0], nil
}

func (s *Service) summaries(ctx context.Context, name string) ([]CallSummary, error) {
	rows, err := db.New(s.pool).BrowseCalls(ctx, name)
	summaries := make([]CallSummary, len(rows))
	for i, row := range rows {
		summaries[i] = CallSummary{
			Name: row.Name, Version: call.Version(row.Version),
			Students: row.Students, Universities: row.Universities,
			HasRules: row.HasRules, HasScores: call.Scoring(row.Scoring) != call.Unscored,
			Ties: call.Ties{Rule: call.TieRule(row.Ties), Seed: row.Seed}, LastRound: row.LastRound,
			Totals: call.Totals{
				Placed: row.Placed, Unplaced: row.Unplaced, Withdrawn: row.Withdrawn, Vacant: row.Vacant,
			},
			Outdated: row.LastRound > 0 && row.ChangedForRound > row.LastRound,
			IsOnline: row.IsOnline, IsOpen: row.IsOpen, HasInvitations: row.HasInvitations,
			PublishedRound: row.PublishedRound, AwaitsAnswers: row.AwaitsAnswers,
		}
	}
	return summaries, err
}

// Outstanding is what has happened since a call's last round, and what has yet to.
type Outstanding struct {
	Changes    []ActionCount
	Unanswered int       // offers
	Mail       MailState // of an online call
}

// ActionCount is how many lines of the log have an action.
type ActionCount struct {
	Action call.LogAction
	Lines  int64
}

// Outstanding has only the mail before the first round.
func (s *Service) Outstanding(ctx context.Context, name string) (Outstanding, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (o Outstanding, err error) {
		if b.call.Online.IsOnline() {
			o.Mail, err = b.mailState(ctx)
		}
		if err != nil || b.call.LastRound() == 0 {
			return o, err
		}
		rows, err := b.tx.Queries().LogCountActions(ctx, b.call.ID, b.call.NextRound)
		if err != nil {
			return o, err
		}
		for _, row := range rows {
			o.Changes = append(o.Changes, ActionCount{call.LogAction(row.Action), row.Lines})
		}
		_, o.Unanswered, err = b.listed(ctx, Selection{Filter: Unanswered, Order: ByMerit}, 0, 0)
		return o, err
	})
}

// ListedRound is a line of the list of rounds.
type ListedRound struct {
	RoundTotals
	Fresh, IsPublished, IsTakenBack bool
}

// Rounds lists a call's rounds, the newest first.
func (s *Service) Rounds(ctx context.Context, name string) ([]ListedRound, error) {
	return browse(ctx, s.pool, name, func(b *browsing) ([]ListedRound, error) {
		rows, err := b.tx.Queries().BrowseRounds(ctx, b.call.ID)
		rounds := make([]ListedRound, len(rows))
		for i, row := range rows {
			rounds[i] = ListedRound{RoundTotals: RoundTotals{
				Number: row.Round, At: row.CreatedAt, Actor: row.Actor,
				Ties: call.Ties{Rule: call.TieRule(row.Ties), Seed: row.Seed},
				Totals: call.Totals{
					Placed: row.Placed, Unplaced: row.Unplaced, Withdrawn: row.Withdrawn, Vacant: row.Vacant,
				},
			}, Fresh: row.Fresh, IsPublished: row.Published, IsTakenBack: row.TakenBack}
		}
		return rounds, err
	})
}

// LogPage lists up to PageSize lines that came before a version, or with 0 the last ones, the newest first.
func (s *Service) LogPage(ctx context.Context, name string, before call.Version) ([]call.LogLine, error) {
	if before == 0 {
		before = math.MaxInt64
	}
	return browse(ctx, s.pool, name, func(b *browsing) ([]call.LogLine, error) {
		rows, err := b.tx.Queries().LogListPage(ctx, db.LogListPageParams{
			CallID: b.call.ID, Before: int64(before), Lines: PageSize,
		})
		return store.LogLines(rows), err
	})
}
