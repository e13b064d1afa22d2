package web

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"net/http"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/office"
	"erasmus/internal/report"
	"erasmus/internal/report/page"
)

type overviewView struct {
	Steps      []step
	InHand     inHand
	Changes    []string // since the last round
	Unanswered int
	Summary    template.HTML
}

// step is a part of the season.
type step struct {
	link
	Note   string
	IsDone bool
}

func showOverview(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	outstanding, err := r.Outstanding(ctx)
	if err != nil {
		return reply{}, err
	}
	view := overviewView{Steps: steps(*v.call, outstanding.Unanswered), Unanswered: outstanding.Unanswered}
	for _, c := range outstanding.Changes {
		view.Changes = append(view.Changes, english.Count(c.Lines, cmp.Or(changeNouns[c.Action], "other change")))
	}
	if view.InHand, err = loadInHand(ctx, v); err != nil {
		return reply{}, err
	}
	if v.call.LastRound > 0 {
		if view.Summary, err = summaryOf(ctx, r, v.call.LastRound); err != nil {
			return reply{}, err
		}
	}
	return render(v, http.StatusOK, "overview", "Overview", view)
}

func summaryOf(ctx context.Context, r *office.Reader, round int32) (template.HTML, error) {
	overview, err := r.Charts(ctx, round)
	if err != nil {
		return "", err
	}
	return page.Summary(overview)
}

var changeNouns = map[call.LogAction]string{
	call.LogAmend: "new or corrected entry", call.LogSeats: "changed quota", call.LogRules: "rule change",
	call.LogUnpin: "undone pin", call.LogUnexclude: "lifted exclusion",
	call.LogAction(call.Accept): "acceptance", call.LogAction(call.Wait): "waiting student",
	call.LogAction(call.Decline): "decline", call.LogAction(call.Withdraw): "withdrawal",
	call.LogAction(call.Pin): "pin", call.LogAction(call.Exclude): "exclusion",
}

// steps marks as current the first that is not done.
func steps(c report.CallSummary, unanswered int) []step {
	p, hasRound := callURL(c.Name), c.LastRound > 0
	applications := step{
		link{Label: "Applications", URL: p.To("students")}, count(c.Students, "student"), c.Students > 0,
	}
	rules := step{link{Label: "Rules", URL: p.To("rules")}, "The imported score counts", true}
	round := step{link{Label: "Round", URL: p.To("rounds")}, stageOf(c), hasRound && !c.Outdated}
	answers := step{link{Label: "Answers", URL: p.To("students?filter=unanswered")}, "After the first round", false}
	final := step{link{Label: "Final list", URL: p.To("rounds")}, "Once all have answered", false}
	if c.HasRules {
		rules.Note = "The call has its own"
	} else if !c.HasScores {
		rules.Note, rules.IsDone = "No scores: write points, or draw lots", hasRound
	}
	if hasRound {
		answers.Note, answers.IsDone = count(unanswered, "offer")+" unanswered", unanswered == 0
		final.URL = p.Round(c.LastRound)
	}
	if round.IsDone && answers.IsDone {
		final.Note = fmt.Sprintf("Round %d is ready", c.LastRound)
	} else if answers.IsDone {
		final.Note = "One more round applies the answers"
	}
	all := []step{applications, rules, round, answers, final}
	all[slices.IndexFunc(all, func(s step) bool { return !s.IsDone })].IsCurrent = true
	return all
}
