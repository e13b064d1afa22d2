package admissions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/english"
)

// AllocateOptions shapes a round.
type AllocateOptions struct {
	Ties    domain.Ties // zero for the call's own rule
	Fresh   bool
	Release []string // students' ids
	DryRun  bool
}

// Allocated is the outcome of Allocate.
type Allocated struct {
	Summary
	Round     int32
	Unchanged bool   // the last round still stands, and nothing was stored
	Moves     []Move // in a dry run
	// HoldsOverMerit counts, after an amendment, the holds that keep out a better student.
	HoldsOverMerit int
}

// Allocate runs the call's next round and stores it, or stores nothing.
func (s *Service) Allocate(ctx context.Context, name string, opts AllocateOptions) (Allocated, error) {
	return changeCall(ctx, s, name, func(c *call) (Allocated, error) {
		next, err := c.prepareRound(ctx, opts)
		if err != nil {
			return Allocated{}, err
		}
		if err := next.assignByMerit(ctx); err != nil {
			return Allocated{}, err
		}
		if err := mustPassAudit(&next.Round, c.lookUpIDs(ctx)); err != nil {
			return Allocated{}, err
		}

		outcome, err := next.outcome(ctx)
		switch {
		case err != nil || outcome.Unchanged:
		case opts.DryRun:
			outcome.Moves, err = c.listMoves(ctx, next.Universities, next.Previous, next.Placements)
		default:
			err = next.store(ctx, outcome.Summary)
		}
		return outcome, err
	})
}

// draft is a round being worked out from the database: the next one, or a replay.
type draft struct {
	domain.Round
	call     *call
	number   int32
	students int32
	ledger   *ledger
	cutoffs  []cutoff
}

// loadDraft gathers all that a round is made from, except the applications, which are streamed.
func (c *call) loadDraft(ctx context.Context, number, students int32) (d *draft, err error) {
	d = &draft{call: c, number: number, students: students}
	d.Applications = domain.NewApplications(int(students))
	if d.Universities, err = c.loadUniversities(ctx, number); err != nil {
		return nil, err
	}
	if d.Previous, err = c.loadPlacements(ctx, number-1, span{1, students}); err != nil {
		return nil, err
	}
	if d.ledger, err = c.loadLedger(ctx, number, span{1, students}); err != nil {
		return nil, err
	}
	d.Standings, err = d.ledger.standings(d.Universities)
	return d, err
}

func (c *call) prepareRound(ctx context.Context, opts AllocateOptions) (*draft, error) {
	ties := tiesOf(c.Ties, c.Seed)
	if opts.Ties.Rule != domain.NoTieRule {
		if ties.Rule != domain.NoTieRule && ties != opts.Ties && !opts.Fresh {
			return nil, fmt.Errorf("call %s settles ties by %s; changing that redraws the results, so it takes --fresh, and is logged", c.Name, ties)
		}
		ties = opts.Ties
	}
	numbers, err := c.findStudents(ctx, opts.Release)
	if err != nil {
		return nil, err
	}
	released := map[domain.StudentNo]bool{}
	for _, id := range opts.Release {
		if numbers[id] == domain.None {
			return nil, fmt.Errorf("--release: %w", c.unknownStudent(id))
		}
		released[numbers[id]] = true
	}

	d, err := c.loadDraft(ctx, c.nextRound, c.students)
	if err != nil {
		return nil, err
	}
	d.Ties, d.Fresh, d.Released = ties, opts.Fresh, released
	return d, nil
}

func (d *draft) assignByMerit(ctx context.Context) error {
	stream := d.call.streamByMerit(ctx, d.number, d.students, &d.Round)
	order, err := assign(&d.Round, int(d.students), stream, d.call.lookUpIDs(ctx))
	if err != nil {
		return err
	}
	d.cutoffs = tallyCutoffs(&d.Round, order)
	return nil
}

func (d *draft) changesTieRule() bool { return d.Ties != tiesOf(d.call.Ties, d.call.Seed) }

func (d *draft) outcome(ctx context.Context) (Allocated, error) {
	actions, err := d.call.pendingActions(ctx)
	if err != nil {
		return Allocated{}, err
	}
	outcome := Allocated{Summary: summarise(&d.Round), Round: d.number}
	changed := d.changesTieRule() || len(actions) > 0
	if !changed && slices.Equal(d.Placements, d.Previous) {
		outcome.Round, outcome.Unchanged = d.number-1, true
	}
	if slices.Contains(actions, actionAmend) {
		outcome.HoldsOverMerit = holdsOverMerit(&d.Round, d.cutoffs)
	}
	return outcome, nil
}

func (d *draft) store(ctx context.Context, summary Summary) error {
	c := d.call
	err := c.queries.RoundCreate(ctx, db.RoundCreateParams{
		CallID: c.ID, Round: d.number, Actor: c.actor, Ties: string(d.Ties.Rule), Seed: d.Ties.Seed,
		Fresh: d.Fresh, Released: notNull(slices.Sorted(maps.Keys(d.Released))), KeptColumns: notNull(c.KeptColumns),
		Students: d.students, Universities: int32(len(d.Universities)),
		Placed: summary.Placed, Unplaced: summary.Unplaced, Withdrawn: summary.Withdrawn, Vacant: summary.Vacant,
	})
	if err != nil {
		return err
	}
	if err := c.storePlacements(ctx, d.Placements); err != nil {
		return err
	}
	if err := d.storeCutoffs(ctx); err != nil {
		return err
	}
	if err := d.record(ctx, summary); err != nil {
		return err
	}
	c.nextRound++
	d.ledger.lapseAcceptances(d.Placements)
	return d.ledger.save(ctx)
}

func (d *draft) storeCutoffs(ctx context.Context) error {
	c := d.call
	return copyRows(ctx, c.session, "storing cut-offs", len(d.Universities), c.queries.CutoffCopy, func(i int) db.CutoffCopyParams {
		k := d.cutoffs[i+1]
		return db.CutoffCopyParams{
			CallID: c.ID, Round: d.number, UniversityNo: int32(i + 1), Placed: k.placed, Applicants: k.applicants, FirstChoices: k.firstChoices,
			FirstScore: nullScore(k.firstScore), LastScore: nullScore(k.lastScore), Waiting: notNull(k.waiting),
		}
	})
}

// record logs the round with how it was run, and makes its tie rule the call's.
func (d *draft) record(ctx context.Context, summary Summary) error {
	c := d.call
	var changes []change
	if d.changesTieRule() {
		if err := c.queries.CallSetTies(ctx, db.CallSetTiesParams{CallID: c.ID, Ties: string(d.Ties.Rule), Seed: d.Ties.Seed}); err != nil {
			return err
		}
		changes = append(changes, change{action: actionTies, detail: fmt.Sprintf("%s → %s", tiesOf(c.Ties, c.Seed), d.Ties)})
	}
	detail := fmt.Sprintf("round %d: %d placed, %d unplaced", d.number, summary.Placed, summary.Unplaced)
	if d.Fresh {
		detail += "; fresh, without holds"
	}
	if len(d.Released) > 0 {
		released, err := c.queries.ApplicationListIDs(ctx, c.ID, slices.Sorted(maps.Keys(d.Released)))
		if err != nil {
			return err
		}
		detail += "; released the hold of " + english.Enumerate(released)
	}
	return c.log(ctx, append(changes, change{action: actionAllocate, detail: detail})...)
}
