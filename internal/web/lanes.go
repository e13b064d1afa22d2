package web

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

// errBusy turns away a request that has stored nothing.
var errBusy = errors.New("the server is past its capacity")

// lanes caps how much of the pool each kind of request can take, so that a crowd of one does not starve the others.
type lanes struct {
	identifying lane // every request outside the console, for a moment
	console     lane // likewise inside it. Its work needs no lane, since only the staff get that far
	reading     lane
	saving      lane
	heldUp      lane // saves that wait for the office to finish a change, out of the way of other calls'
	signingIn   lane
	provider    lane // which waits for the single sign-on
	public      lane // which may be waiting for its page to be made
}

func newLanes(connections int) *lanes {
	const shortWait, longWait = 5 * time.Second, 25 * time.Second
	of := func(sixteenths int, patience time.Duration) lane {
		return lane{places: make(chan struct{}, max(2, connections*sixteenths/16)), patience: patience}
	}
	return &lanes{
		identifying: of(3, shortWait), console: of(1, shortWait),
		reading: of(5, shortWait), saving: of(5, longWait), heldUp: of(5, longWait),
		signingIn: of(2, shortWait), provider: of(16, longWait), public: of(2, longWait),
	}
}

// lane serves a few requests at a time, in the order of their coming.
type lane struct {
	places   chan struct{}
	patience time.Duration
	waiting  atomic.Int32
}

const (
	mostWaiting = 500
	longestStay = 2 * time.Minute // or a database that has fallen silent would keep the places for good
)

// inLane runs work when its turn comes. It returns errBusy if the queue is full, or that takes too long.
func inLane[T any](ctx context.Context, l *lane, work func(context.Context) (T, error)) (none T, _ error) {
	if err := l.enter(ctx); err != nil {
		return none, err
	}
	defer func() { <-l.places }()
	ctx, cancel := context.WithTimeout(ctx, longestStay)
	defer cancel()
	return work(ctx)
}

func (l *lane) enter(ctx context.Context) error {
	defer l.waiting.Add(-1)
	if l.waiting.Add(1) > mostWaiting {
		return errBusy
	}
	select {
	case l.places <- struct{}{}:
		return nil
	case <-time.After(l.patience):
		return errBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}
