package report

import (
	"context"

	"erasmus/internal/memo"
	"erasmus/internal/store"
)

// newChartsCache keeps a few rounds' charts, which take seconds for a large call.
func newChartsCache() *memo.Cache[store.RoundKey, *Overview] {
	return memo.New[store.RoundKey](8, func(*Overview) int { return 1 })
}

// Charts gathers what a round's figures and charts show. The caller must not change it.
func (s *Service) Charts(ctx context.Context, name string, number int32) (*Overview, error) {
	key, err := readRound(ctx, s.pool, nil, name, number,
		func(_ *store.Tx, _ store.Call, round store.Round) (store.RoundKey, error) { return round.Key, nil })
	if err != nil {
		return nil, err
	}
	// If the call is made anew meanwhile, nobody asks for this key again.
	return s.charts.Get(ctx, key, func() (*Overview, error) {
		return s.overview(ctx, Scope{Call: name, Round: key.Number}, nil, addScoreBands)
	})
}
