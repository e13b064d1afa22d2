package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/report"
)

// maxSuggestions keeps a call with thousands of universities from sending them all with every form.
const maxSuggestions = 800

type studentView struct {
	*report.StudentFile
	Cells   []call.Cell
	Letter  *letter
	Earlier []link // the rounds that can be explained
	Problem string

	Action             menu
	University, Reason field
	Suggestions        call.Universities
}

// The actions of the office's form that take a decision back.
const unpin, unexclude = call.Action(call.LogUnpin), call.Action(call.LogUnexclude)

var decisionLabels = map[call.Action]string{
	call.Pin: "Pin: give the student a seat there", call.Exclude: "Exclude: keep the student from there",
	unpin: "Undo a pin", unexclude: "Lift an exclusion or a decline",
}

func showStudent(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderStudent(ctx, v, r, nil)
}

func renderStudent(ctx context.Context, v *visit, r *office.Reader, refused error) (reply, error) {
	id := v.query.Get("id")
	file, err := r.Student(ctx, id)
	if err != nil {
		return reply{}, err
	}
	view := studentView{
		StudentFile: file,
		Action: newMenu("action", "Decision", call.Action(v.text("action")), decisionLabels,
			call.Pin, call.Exclude, unpin, unexclude),
		University: field{
			Name: "university", Label: "University", Value: v.text("university"), Hint: "Its code or its name.",
			Suggestions: "universities", IsRequired: true,
		},
		Reason: field{
			Name: "reason", Label: "Reason", Value: v.text("reason"), IsRequired: true,
			Hint: "It goes in the log, and in the student's explanation.",
		},
	}
	for column, header := range file.KeptColumns {
		view.Cells = append(view.Cells, call.Cell{Header: header, Text: file.Application.KeptAt(column)})
	}
	if err := view.addLetter(ctx, v, r); err != nil {
		return reply{}, err
	}
	if view.Suggestions, err = suggestions(ctx, r, file); err != nil {
		return reply{}, err
	}
	entry, _ := errors.AsType[call.EntryError](refused)
	switch {
	case refused == nil:
	case isA[call.UnknownUniversityError](refused), isA[call.AmbiguousUniversityError](refused):
		view.University.Error = v.explain(refused)
	case entry.Why == call.NoReasonGiven:
		view.Reason.Error = v.explain(refused)
	default:
		view.Problem = v.explain(refused)
	}
	title := cmp.Or(file.Application.Name, "Student "+file.Application.ID)
	return render(v, formStatus(refused), "student", title, view)
}

// formStatus is that of a form's page. What a field names may be unknown, but the page is there.
func formStatus(refused error) int {
	if status := statusOf(refused); status != http.StatusNotFound {
		return cmp.Or(status, http.StatusOK)
	}
	return http.StatusUnprocessableEntity
}

func (view *studentView) addLetter(ctx context.Context, v *visit, r *office.Reader) (err error) {
	explanation := view.Explanation
	if explanation == nil {
		return nil
	}
	if round := v.number("round"); round != 0 {
		if explanation, err = r.Explain(ctx, view.Application.ID, round); err != nil {
			return err
		}
	}
	view.Letter = newLetter(locale.English(), explanation)
	for round := int32(1); round <= v.call.LastRound && v.call.LastRound > 1; round++ {
		address := fmt.Sprintf("%s&round=%d", v.callURL().Student(view.Application.ID), round)
		view.Earlier = append(view.Earlier, link{fmt.Sprintf("Round %d", round), address, round == explanation.Round})
	}
	return nil
}

func suggestions(ctx context.Context, r *office.Reader, file *report.StudentFile) (call.Universities, error) {
	all, err := r.Suggestions(ctx, maxSuggestions)
	if all == nil {
		return file.Choices, err
	}
	return all, err
}

func decide(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	entry := call.Entry{
		Student: v.query.Get("id"), Action: call.Action(v.text("action")),
		University: v.text("university"), Reason: v.text("reason"),
	}
	if undone, ok := map[call.Action]call.Action{unpin: call.Pin, unexclude: call.Exclude}[entry.Action]; ok {
		entry.Action, entry.Undo = undone, true
	}
	recorded, err := e.Decide(ctx, v.version(), entry)
	if statusOf(err) != 0 {
		return renderStudent(ctx, v, e.Reader, err)
	}
	notice := describeRecorded(recorded)
	if recorded.Changed {
		notice += " The next round applies it."
	}
	if recorded.IsMailed {
		notice += mailNotice(ctx, e.Reader, 1)
	}
	if err == nil && entry.Action == call.Pin && !entry.Undo {
		notice += fullWarning(ctx, e.Reader, recorded)
	}
	return redirect(v.callURL().Student(entry.Student), notice), err
}

// fullWarning is for a pin to a university whose seats are all given to others. It is empty if that is not known.
func fullWarning(ctx context.Context, r *office.Reader, pin admissions.Recorded) string {
	file, err := r.University(ctx, pin.University.Code, 0, 0)
	if err != nil || file.Placed < file.Seats ||
		slices.ContainsFunc(file.Admitted, func(s report.StudentRow) bool { return s.ID == pin.Student }) {
		return ""
	}
	return " Its seats are all taken, so give it one more, or free one, before you run that round."
}

func describeRecorded(r admissions.Recorded) string {
	clauses := []string{locale.Recorded(r)}
	for _, caveat := range r.Caveats {
		clauses = append(clauses, locale.Caveat(caveat))
	}
	return sentence(strings.Join(clauses, "; "))
}
