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
	Mail       report.MailState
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
	view := overviewView{
		Steps: steps(*v.call, outstanding.Unanswered), Unanswered: outstanding.Unanswered, Mail: outstanding.Mail,
	}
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
	call.LogUnpublish: "withdrawn publication", call.LogVoid: "void answer",
	call.LogUnpin: "undone pin", call.LogUnexclude: "lifted exclusion",
	call.LogAction(call.Accept): "acceptance", call.LogAction(call.Wait): "waiting student",
	call.LogAction(call.Decline): "decline", call.LogAction(call.Withdraw): "withdrawal",
	call.LogAction(call.Pin): "pin", call.LogAction(call.Exclude): "exclusion",
}

// steps marks as current the first that is not done.
func steps(c report.CallSummary, unanswered int) []step {
	if c.IsOnline || c.HasInvitations {
		return onlineSteps(c, unanswered)
	}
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
	return withCurrent(applications, rules, round, answers, final)
}

func withCurrent(all ...step) []step {
	all[slices.IndexFunc(all, func(s step) bool { return !s.IsDone })].IsCurrent = true
	return all
}

func onlineSteps(c report.CallSummary, unanswered int) []step {
	p, hasRound, isPublished := callURL(c.Name), c.LastRound > 0, c.PublishedRound > 0
	applications := step{link{Label: "Applications", URL: p.To("online")}, count(c.Students, "student"), hasRound ||
		c.IsOnline && !c.IsOpen}
	round := step{
		link{Label: "Round", URL: p.To("rounds")}, "After applications close", isPublished || hasRound && !c.Outdated,
	}
	publication := step{link{Label: "Publication", URL: p.To("online#results")}, "Nothing is published", isPublished}
	answers := step{
		link{Label: "Answers", URL: p.To("online#answers")}, "After the publication", isPublished && unanswered == 0,
	}
	final := step{link{Label: "Final list", URL: p.To("rounds")}, "Once all have answered", false}
	if c.IsOpen {
		applications.Note += ", and still open"
	}
	if hasRound {
		round.Note = fmt.Sprintf("Round %d is the latest", c.LastRound)
	}
	if isPublished {
		publication.Note = fmt.Sprintf("Students see round %d", c.PublishedRound)
		answers.Note = count(unanswered, "offer") + " unanswered"
	}
	if answers.IsDone && c.Outdated {
		final.Note = "One more round applies the answers"
	} else if answers.IsDone {
		final.Note, final.URL = fmt.Sprintf("Round %d is ready", c.LastRound), p.Round(c.LastRound)
	}
	return withCurrent(applications, round, publication, answers, final)
}
