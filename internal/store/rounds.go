package store

import (
	"context"
	"maps"
	"slices"

	"erasmus/db"
	"erasmus/internal/call"
)

// Round is how a stored round was run, and its totals.
type Round struct {
	Number      int32
	Ties        call.Ties
	Fresh       bool
	Released    map[call.StudentNo]bool
	KeptColumns []string
	Students    int32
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
		Number: number, Ties: tiesOf(row.Ties, row.Seed), Fresh: row.Fresh, Released: released,
		KeptColumns: row.KeptColumns, Students: row.Students,
		Totals: call.Totals{Placed: row.Placed, Unplaced: row.Unplaced, Withdrawn: row.Withdrawn, Vacant: row.Vacant},
	}, err
}

// SaveRound stores the call's next round, with its placements and cut-offs.
func (tx *Tx) SaveRound(
	ctx context.Context, c Call, actor string, round *call.Round, totals call.Totals, cutoffs []call.Cutoff,
) error {
	err := tx.queries.RoundCreate(ctx, db.RoundCreateParams{
		CallID: c.ID, Round: c.NextRound, Actor: actor, Ties: string(round.Ties.Rule), Seed: round.Ties.Seed,
		Fresh: round.Fresh, Released: notNull(slices.Sorted(maps.Keys(round.Released))),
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
