package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/export"
	"erasmus/internal/locale"
	"erasmus/internal/solver"
)

func (a *app) allocateCommand() *cobra.Command {
	var (
		opts   admissions.AllocateOptions
		format export.Format
	)
	cmd := &cobra.Command{
		Use:   "allocate",
		Short: "Run and store the next round",
		Long: "Allocate runs the call's next round. Students keep the seats that the last round offered\n" +
			"them unless they can move up. If nothing has changed, it stores nothing.\n" +
			"In an online call they keep those of the published round, and the new one is a draft.",
		Example: `  erasmus allocate --ties lottery --seed 2027-spring
  erasmus allocate --dry-run`,
		Args: argumentCount(0),
	}
	addAllocateFlags(cmd, &opts)
	cmd.Flags().BoolVar(&opts.DryRun, "dry-run", false, "print who would move, and store nothing")
	addFormatFlag(cmd, &format)

	cmd.RunE = a.action(func(ctx context.Context, _ []string) error {
		name, err := a.openCall(ctx)
		if err != nil {
			return err
		}
		allocated, err := a.admissions.Allocate(ctx, a.request(), name, opts)
		if err != nil {
			return err
		}
		if opts.DryRun {
			if err := a.printMoves(ctx, format, allocated.Moves); err != nil {
				return err
			}
		}
		a.noteRound(allocated, opts.DryRun)
		return nil
	})
	return cmd
}

func addAllocateFlags(cmd *cobra.Command, opts *admissions.AllocateOptions) {
	addTieFlags(cmd, &opts.Ties)
	cmd.Flags().BoolVar(&opts.Fresh, "fresh", false, "ignore earlier offers: for results that were never announced")
	cmd.Flags().Func("holds-from", "hold the offers of this `ROUND`, which was announced in some other way",
		func(text string) (err error) {
			opts.HoldsFrom, err = parseRound(text)
			return err
		})
	cmd.Flags().StringArrayVar(&opts.Release, "release", nil, "drop the hold of one `STUDENT` (may be repeated)")
}

func (a *app) noteRound(allocated admissions.Allocated, dryRun bool) {
	for _, student := range allocated.NothingToRelease {
		a.term.notef("warning: student %s has no hold in this round, so --release changes nothing for them", student)
	}
	for _, student := range allocated.UnofferedAcceptances {
		a.term.notef("warning: student %s has accepted a seat that they were not offered, so this round fails "+
			"`erasmus verify`; record their real answer, and find out who changed the database", student)
	}
	summary := locale.Summary(allocated.Summary, allocated.HasEarlier && !allocated.Unchanged)
	switch {
	case allocated.Unchanged:
		a.term.notef("nothing has changed since round %d, so it stands: %s", allocated.Round, summary)
	case dryRun:
		a.term.notef("round %d would have %s\ndry run: nothing was stored", allocated.Round, summary)
	default:
		a.term.notef("stored round %d: %s", allocated.Round, summary)
	}
	if !allocated.Unchanged &&
		(allocated.IsDraft || allocated.HoldsFrom > 0 && allocated.HoldsFrom < allocated.Round-1) {
		a.term.note(locale.Holds(allocated))
	}
	if allocated.IsDraft && !dryRun {
		a.term.note("it is a draft, with no effect on any student until `erasmus publish`")
	}
	a.warnAll(locale.StillOpen(allocated))
	if allocated.SetBack > 0 {
		a.term.notef("%s lost the seat of the last round without moving up; "+
			"check who, with `erasmus diff` or --dry-run, before the results go out",
			english.Count(allocated.SetBack, "student"))
	}
	a.term.noteAll(allocated.IneligibleSeats.Lines(func(seat solver.IneligibleSeat) string {
		return fmt.Sprintf("warning: student %s %s at %s although they are ineligible there (%s)",
			seat.Student, keptBy[seat.Status], seat.University, seat.Reason)
	}))
	dropHolds := "if the offers were never announced, `erasmus allocate --fresh` drops the holds"
	if allocated.HoldsArePublished {
		dropHolds = "published offers are held until `erasmus unpublish` takes their round back"
	}
	if allocated.IneligibleSeats.Len() > 0 {
		a.term.note("such seats stand until `erasmus exclude STUDENT UNIVERSITY --reason TEXT` takes them back; " +
			dropHolds)
	}
	if allocated.HoldsOverMerit > 0 && allocated.HoldsArePublished {
		a.term.notef("the call was amended, and %s held while a better student waits; %s",
			seatsAre(allocated.HoldsOverMerit), dropHolds)
	} else if allocated.HoldsOverMerit > 0 {
		a.term.notef("the call was amended, and %s held from an earlier offer while a better student waits; "+
			"if those offers were never announced, `erasmus allocate --fresh` goes by merit alone",
			seatsAre(allocated.HoldsOverMerit))
	}
}

var keptBy = map[call.Status]string{
	call.Offered: "holds a seat", call.Accepted: "has accepted a seat", call.Pinned: "is pinned",
}

func seatsAre(count int) string {
	if count == 1 {
		return "1 seat is"
	}
	return english.Count(count, "seat") + " are"
}
