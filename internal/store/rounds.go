package store

import (
	"context"
	"maps"
	"slices"

	"erasmus/db"
	"erasmus/internal/call"
)

// RoundPlan is how a round is run.
type RoundPlan struct {
	Number   int32
	Students int32
	Scoring  call.Scoring
	Ties     call.Ties
	Fresh    bool
	Released map[call.StudentNo]bool
}

// Round is a stored round, without its placements.
type Round struct {
	RoundPlan
	KeptColumns []string
	Totals      call.Totals
}

// Round finds a round by its number, or call.Latest.
func (tx *Tx) Round(ctx context.Context, c Call, number int32) (Round, error) {
	number, err := call.ChooseRound(c.Name, number, c.LastRound())
	if err != nil {
		return Round{}, err
	}
	row, err := tx.queries.RoundGet(ctx, c.ID, number)
	released := make(map[call.StudentNo]bool, len(row.Released))
	for _, student := range row.Released {
		released[student] = true
	}
	return Round{
		RoundPlan: RoundPlan{
			Number: number, Students: row.Students, Ties: tiesOf(row.Ties, row.Seed),
			Scoring: call.Scoring(row.Scoring), Fresh: row.Fresh, Released: released,
		},
		KeptColumns: row.KeptColumns,
		Totals: call.Totals{
			Placed: row.Placed, Unplaced: row.Unplaced, Withdrawn: row.Withdrawn, Vacant: row.Vacant,
		},
	}, err
}

// SaveRound stores the call's next round, with its placements and cut-offs.
func (tx *Tx) SaveRound(
	ctx context.Context, c Call, actor string, round *call.Round, totals call.Totals, cutoffs []call.Cutoff,
) error {
	err := tx.queries.RoundCreate(ctx, db.RoundCreateParams{
		CallID: c.ID, Round: c.NextRound, Actor: actor, Ties: string(round.Ties.Rule), Seed: round.Ties.Seed,
		Scoring: string(round.Scoring), Fresh: round.Fresh, Released: notNull(slices.Sorted(maps.Keys(round.Released))),
		KeptColumns: notNull(c.KeptColumns), Students: c.Students, Universities: int32(len(round.Universities)),
		Placed: totals.Placed, Unplaced: totals.Unplaced, Withdrawn: totals.Withdrawn, Vacant: totals.Vacant,
	})
	if err != nil {
		return err
	}
	if err := tx.addPlacements(ctx, c, round.Placements); err != nil {
		return err
	}
	return tx.addCutoffs(ctx, c, cutoffs)
}
