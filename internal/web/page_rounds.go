package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
	"erasmus/internal/solver"
)

// roundForm is how the next round is to be run.
type roundForm struct {
	Ties          call.TieRule
	Seed, Release field
	Announced     string // yes or no, about the last round's offers
	Problem       string
	TiesError     string
}

var errAnnounced = refusal.New(refusal.Invalid, "say whether the last round's offers were announced")

func readRoundForm(v *visit) roundForm {
	form := roundForm{
		Ties: call.TieRule(v.text("ties")), Announced: v.text("announced"),
		Seed: field{
			Name: "seed", Label: "Seed of the lottery", Value: v.text("seed"),
			Hint: "Any text that you have announced beforehand. With it, anyone can repeat the draw.",
		},
		Release: field{
			Name: "release", Label: "Students who lose their held seat", Value: v.text("release"),
			Hint: "Their ids, one on each line. They compete again on merit alone.",
		},
	}
	if v.form == nil {
		form.Ties, form.Seed.Value = v.call.Ties.Rule, v.call.Ties.Seed
	}
	return form
}

// options takes "yes", "no" or a round's number for where the holds come from. A published round leaves no choice.
func (form roundForm) options(v *visit) (admissions.AllocateOptions, error) {
	opts := admissions.AllocateOptions{
		Ties: call.Ties{Rule: form.Ties}, Fresh: form.Announced == "no" && v.call.LastRound > 0,
		Release: v.lines("release"),
	}
	if round, err := strconv.ParseInt(form.Announced, 10, 32); err == nil {
		opts.HoldsFrom = int32(round)
	}
	if form.Ties != call.ByOrder {
		opts.Ties.Seed = form.Seed.Value
	}
	if v.call.LastRound > 0 && !v.call.IsOnline && form.Announced != "yes" && form.Announced != "no" {
		return opts, errAnnounced
	}
	return opts, opts.Ties.Check()
}

type roundsView struct {
	Rounds []report.ListedRound
	Next   int32
	Form   roundForm
}

func showRounds(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderRounds(ctx, v, r, nil)
}

func renderRounds(ctx context.Context, v *visit, r *office.Reader, refused error) (reply, error) {
	rounds, err := r.Rounds(ctx)
	if err != nil {
		return reply{}, err
	}
	view := roundsView{Rounds: rounds, Next: v.call.LastRound + 1, Form: readRoundForm(v)}
	tied, isTied := errors.AsType[solver.TiedError](refused)
	switch {
	case refused == nil:
	case errors.Is(refused, call.ErrLotteryWithoutSeed), errors.Is(refused, call.ErrSeedWithoutLottery):
		view.Form.Seed.Error = sentence(refused.Error())
	case isTied:
		first := tied.Ties[0].Students
		view.Form.TiesError = fmt.Sprintf("Choose one of these, since there %s. "+
			"Students %s and %s, for example, are equal.",
			thereAre(len(tied.Ties)+tied.MoreTies, "tie"), first[0], first[1])
	case isA[admissions.ReleaseError](refused):
		view.Form.Release.Error = sentence(refused.Error())
	default:
		view.Form.Problem = v.explain(refused)
	}
	return render(v, formStatus(refused), "rounds", "Rounds", view)
}

func thereAre(n int, thing string) string {
	if n == 1 {
		return "is a " + thing
	}
	return "are " + count(n, thing)
}

type previewView struct {
	admissions.Allocated
	Form     roundForm
	Warnings []string
	Moves    movesView
	Holds    string
}

func previewRound(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	form := readRoundForm(v)
	opts, err := form.options(v)
	view := previewView{Form: form}
	if opts.DryRun = true; err == nil {
		view.Allocated, err = e.Allocate(ctx, v.call.Version, opts)
	}
	if statusOf(err) != 0 {
		return renderRounds(ctx, v, e.Reader, err)
	} else if err != nil {
		return reply{}, err
	}
	view.Holds = sentence(locale.Holds(view.Allocated))
	view.Warnings = roundWarnings(view.Allocated)
	if view.Moves, err = newMovesView(ctx, v, e.Reader, view.Allocated.Moves); err != nil {
		return reply{}, err
	}
	view.Moves.IsPreview = true
	return render(v, http.StatusOK, "preview", fmt.Sprintf("Preview of round %d", v.call.LastRound+1), view)
}

func storeRound(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	var allocated admissions.Allocated
	opts, err := readRoundForm(v).options(v)
	opts.Previewed = v.form.Get("previewed")
	if err == nil || v.version() != v.call.Version { // someone else's round is why the form lacks an answer
		allocated, err = e.Allocate(ctx, v.version(), opts)
	}
	if statusOf(err) != 0 {
		return renderRounds(ctx, v, e.Reader, err)
	}
	notice := fmt.Sprintf("Stored round %d: %s.", allocated.Round,
		locale.Summary(allocated.Summary, allocated.HasEarlier))
	if allocated.IsDraft {
		notice += " No student sees it until you publish it."
	}
	if allocated.Unchanged {
		notice = fmt.Sprintf("Nothing has changed since round %d, so it stands.", allocated.Round)
	}
	return redirect(v.callURL().Round(allocated.Round), notice), err
}

func roundWarnings(a admissions.Allocated) (warnings []string) {
	add := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	warnings = sentences(locale.StillOpen(a))
	if a.SetBack > 0 {
		add("%s would lose the seat of the last round without moving up. Check who, below.",
			english.Count(a.SetBack, "student"))
	}
	for _, student := range a.NothingToRelease {
		add("Student %s has no held seat in this round, so releasing it changes nothing.", student)
	}
	for _, student := range a.UnofferedAcceptances {
		add("Student %s has accepted a seat that they were not offered, so this round would fail its proof. "+
			"Record their real answer, and find out who changed the database.", student)
	}
	warnings = append(warnings, a.IneligibleSeats.Lines(func(seat solver.IneligibleSeat) string {
		return fmt.Sprintf("Student %s keeps a seat at %s although they are ineligible there (%s). "+
			"An exclusion, on their page, takes it back.", seat.Student, seat.University, seat.Reason)
	})...)
	if a.HoldsOverMerit > 0 && a.HoldsArePublished {
		add("After the corrections, %s would be held while a better student waits. "+
			"Published offers are held until you take their round back.", english.Count(a.HoldsOverMerit, "seat"))
	} else if a.HoldsOverMerit > 0 {
		add("After the corrections, %s would be held from an earlier offer while a better student waits. "+
			"If those offers were never announced, go back and say so.", english.Count(a.HoldsOverMerit, "seat"))
	}
	return warnings
}
