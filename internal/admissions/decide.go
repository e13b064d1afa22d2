package admissions

import (
	"context"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Recorded is an answer, a pin or an exclusion as it was applied.
type Recorded struct {
	Student    string
	Action     call.Action
	University call.University // for an answer, the student's seat in the announced round, if any
	Undone     bool
	Changed    bool // false if it was already so
	IsMailed   bool // the student is told
	Caveats    []call.Caveat
}

// DecideOptions goes with a list of entries.
type DecideOptions struct {
	InputPaths []string // of the file that the list came from
	DryRun     bool
}

// RefusedEntryError says which entry of a list a refusal is about.
type RefusedEntryError struct {
	Index int
	Err   error
}

func (e RefusedEntryError) Error() string { return e.Err.Error() }
func (e RefusedEntryError) Unwrap() error { return e.Err }

// Decide records answers, pins and exclusions. If any entry is bad, it records none, and its error has a
// RefusedEntryError for each.
func (s *Service) Decide(
	ctx context.Context, req Request, name string, entries []call.Entry, opts DecideOptions,
) ([]Recorded, error) {
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) ([]Recorded, error) {
		list, recorded, err := applyEntries(ctx, tx, c, entries)
		if err != nil || opts.DryRun {
			tx.Discard()
			return recorded, err
		}
		if err := tx.AddInputPaths(ctx, c, opts.InputPaths); err != nil {
			return nil, err
		}
		_, err = list.store(ctx, tx, req.Actor)
		return recorded, err
	})
}
