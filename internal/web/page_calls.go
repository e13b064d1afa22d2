package web

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"erasmus/internal/office"
	"erasmus/internal/report"
)

type callsView struct {
	Calls      []report.CallSummary
	InHand     inHand
	FilesError string
	Name       field // of a call from files
	NextName   field // of one from an earlier call
	Earlier    menu
	Purpose    menu
}

// inHand is what the person has begun and may want to go back to.
type inHand struct {
	Uploads []*office.Upload
	Jobs    []office.Job
}

// loadInHand keeps to the page's call, if it has one.
func loadInHand(ctx context.Context, v *visit) (inHand, error) {
	isElsewhere := func(name string) bool { return v.call != nil && v.call.Name != name }
	uploads, err := v.desk.Uploads(ctx)
	if err != nil {
		return inHand{}, err
	}
	jobs, err := v.desk.Jobs(ctx)
	return inHand{
		Uploads: slices.DeleteFunc(uploads, func(u *office.Upload) bool { return isElsewhere(u.Call) }),
		Jobs: slices.DeleteFunc(jobs, func(j office.Job) bool {
			isDone := j.State == office.Ended && j.Outcome.Status < http.StatusBadRequest
			return isElsewhere(j.Call) || isDone && time.Since(j.StartedAt) > 15*time.Minute
		}),
	}, err
}

var (
	newCallPurposes = []office.Purpose{office.ForImport, office.ForInvitations}
	newCallLabels   = map[office.Purpose]string{
		office.ForImport:      "Have applied: the file has their choices",
		office.ForInvitations: "Will apply here: the file has their e-mail",
	}
)

func showCalls(ctx context.Context, v *visit) (reply, error) { return renderCalls(ctx, v, "") }

func renderCalls(ctx context.Context, v *visit, filesError string) (_ reply, err error) {
	view := callsView{
		FilesError: filesError,
		Purpose: newMenu("purpose", "The students", office.Purpose(v.text("purpose")), newCallLabels,
			newCallPurposes...),
		Name: field{
			Name: "name", Label: "Name of the call", Value: v.text("name"),
			Hint: "Such as 2027-spring. You can still change it on the next page.",
		},
		NextName: field{ID: "next-name", Name: "name", Label: "Name of the new call"},
		Earlier:  menu{ID: "earlier", Name: "earlier", Label: "Earlier call"},
	}
	if view.Calls, err = v.desk.Calls(ctx); err != nil {
		return reply{}, err
	}
	for _, c := range view.Calls {
		view.Earlier.Options = append(view.Earlier.Options, option{Value: c.Name, Label: c.Name})
	}
	if view.InHand, err = loadInHand(ctx, v); err != nil {
		return reply{}, err
	}
	return render(v, statusIf(filesError), "calls", "Calls", view)
}

// statusIf is that of a form's page, which may have a problem beside a field.
func statusIf(problem string) int {
	if problem != "" {
		return http.StatusUnprocessableEntity
	}
	return http.StatusOK
}

const chooseFiles = "Choose a file first."

func newFromFiles(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	if len(v.files) == 0 {
		return renderCalls(ctx, v, chooseFiles)
	}
	id, err := m.Upload(ctx, v.text("name"), office.Purpose(v.text("purpose")), v.files)
	return redirect(uploadURL(id), ""), err
}

func newFromEarlier(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	id, err := m.UploadFrom(ctx, v.text("name"), v.form.Get("earlier"))
	return redirect(uploadURL(id), "The earlier call's universities and any rules are here. Add the students."), err
}

func newFromExamples(ctx context.Context, _ *visit, m *office.Manager) (reply, error) {
	id, err := m.UploadExamples(ctx)
	return redirect(uploadURL(id), "These students are made up. Your own files would be shown in the same way."), err
}

func stageOf(c report.CallSummary) string {
	switch {
	case c.IsOpen && c.PublishedRound == 0:
		return "Open for applications"
	case c.LastRound == 0:
		return "No round yet"
	case c.IsOnline && c.PublishedRound == c.LastRound:
		return fmt.Sprintf("Round %d is published", c.LastRound)
	case c.IsOnline && !c.Outdated:
		return fmt.Sprintf("Round %d is not published", c.LastRound)
	case c.Outdated:
		return fmt.Sprintf("Changed since round %d", c.LastRound)
	}
	return fmt.Sprintf("Round %d", c.LastRound)
}

// nextStep is what the season needs now.
func nextStep(c report.CallSummary) link {
	p := callURL(c.Name)
	switch {
	case c.HasInvitations && !c.IsOnline && c.LastRound == 0:
		return link{Label: "Open applications", URL: p.To("online")}
	case c.IsOpen && c.LastRound == 0:
		return link{Label: "Wait for the applications", URL: p.To("online")}
	case c.IsOnline && c.LastRound > c.PublishedRound && !c.Outdated:
		return link{Label: fmt.Sprintf("Publish round %d", c.LastRound), URL: p.To("online#results")}
	case c.AwaitsAnswers:
		return link{Label: "Wait for the answers", URL: p.To("online#answers")}
	case c.Students == 0:
		return link{Label: "Import the applications", URL: p.To("import")}
	case c.LastRound == 0 && !c.HasScores && !c.HasRules:
		return link{Label: "Write the points, if there are any", URL: p.To("rules")}
	case c.LastRound == 0:
		return link{Label: "Run the first round", URL: p.To("rounds")}
	case c.Outdated:
		return link{Label: fmt.Sprintf("Run round %d", c.LastRound+1), URL: p.To("rounds")}
	}
	return link{Label: fmt.Sprintf("Get the results of round %d", c.LastRound), URL: p.Round(c.LastRound)}
}
