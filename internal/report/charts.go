package report

import (
	"context"
	"sync"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Charts gathers what a round's figures and charts show. The caller must not change it.
func (s *Service) Charts(ctx context.Context, name string, number int32) (*Overview, error) {
	key, err := readCall(ctx, s.pool, nil, name, func(tx *store.Tx, c store.Call) (chartsKey, error) {
		number, err := call.ChooseRound(name, number, c.LastRound())
		if err != nil {
			return chartsKey{}, err
		}
		row, err := tx.Queries().RoundGet(ctx, c.ID, number)
		return chartsKey{name, number, row.CreatedAt.UnixMicro()}, err
	})
	if err != nil {
		return nil, err
	} else if overview := s.charts.get(key); overview != nil {
		return overview, nil
	}
	overview, err := s.overview(ctx, Scope{Call: name, Round: key.round}, nil, addScoreBands)
	if err == nil && overview.Round().At.UnixMicro() == key.storedAt {
		s.charts.put(key, overview)
	}
	return overview, err
}

// chartsKey tells a round from that of a later call with the same name.
type chartsKey struct {
	call     string
	round    int32
	storedAt int64
}

// recentCharts keeps a few rounds' charts, which take seconds for a large call. A stored round never changes.
type recentCharts struct {
	mutex   sync.Mutex
	byRound map[chartsKey]*Overview
}

func (r *recentCharts) get(key chartsKey) *Overview {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.byRound[key]
}

func (r *recentCharts) put(key chartsKey, overview *Overview) {
	const kept = 8
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.byRound == nil || len(r.byRound) == kept {
		r.byRound = map[chartsKey]*Overview{}
	}
	r.byRound[key] = overview
}
