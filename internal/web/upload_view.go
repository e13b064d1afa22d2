package web

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/english"
	"erasmus/internal/intake"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
	"erasmus/internal/usertext"
)

type uploadView struct {
	Upload  *office.Upload
	Preview *office.Preview
	Form    settingsForm
	Problem string // with confirming it

	Doubts, Warnings, Notices []finding
	MoreDoubts                int
	Remedies                  []remedy // that several doubts share
	Tables                    []tableView
	Changes                   []string
}

// LacksStudents reports whether the files cannot be read only because the main one has yet to be added.
func (view *uploadView) LacksStudents() bool {
	return errors.Is(view.Preview.Refusal, office.ErrNoStudentsFile)
}

// finding is a doubt, a warning or a notice as the page shows it.
type finding struct {
	Mark        string // which its cells have too
	Where, Text string
	Anchor      string // the id of its first cell, if that is shown
	Advice      string
	Remedies    []remedy
	IsTicked    bool

	cells []refusal.Place
}

func newUploadView(u *office.Upload, p *office.Preview) *uploadView {
	view := &uploadView{Upload: u, Preview: p, Form: newSettingsForm(u)}
	view.addDoubts(p)
	for _, warning := range p.Found.Warnings {
		view.Warnings = append(view.Warnings, newFinding(warning))
	}
	if unread := p.Found.UnreadSheets; unread != nil && u.Settings.Sheet == "" && len(p.Found.Tables) > 0 {
		read := p.Found.Tables[0]
		view.Warnings = append(view.Warnings, finding{
			Where: read.File, Remedies: sheetRemedies(unread[:min(len(unread), 12)]),
			Text: fmt.Sprintf("The sheet %s is read, and not %s.", read.Sheet, english.Enumerate(unread)),
		})
	}
	for _, notice := range p.Found.Notices {
		view.Notices = append(view.Notices, newFinding(notice))
	}
	if p.Refusal == nil {
		view.addEffect(p)
	}
	for i := range view.Warnings {
		view.Warnings[i].Mark = fmt.Sprintf("Warning %d", i+1)
	}
	for i, table := range p.Found.Tables {
		view.Tables = append(view.Tables, view.newTable(i+1, table))
	}
	return view
}

func (view *uploadView) addDoubts(p *office.Preview) {
	if p.Refusal == nil {
		return
	}
	if invalid, _ := errors.AsType[call.InvalidError](p.Refusal); invalid.Field == call.CallNameField ||
		isA[office.NameTakenError](p.Refusal) {
		view.Form.Name.Error = sentence(p.Refusal.Error())
	}
	if list, ok := errors.AsType[*refusal.List](p.Refusal); ok {
		view.MoreDoubts = list.Omitted
	}
	var offered []remedy
	for _, err := range causesOf(p.Refusal) {
		if errors.Is(err, intake.ErrAgreementMayHaveEnded) || isA[intake.HeaderListError](err) { // the page shows these
			continue
		}
		doubt := newFinding(err)
		doubt.Mark = fmt.Sprintf("Problem %d", len(view.Doubts)+1)
		// A button settles every doubt of its kind, so it is shown at the first.
		if len(doubt.Remedies) > 0 && slices.Contains(offered, doubt.Remedies[0]) {
			doubt.Advice, doubt.Remedies = "", nil
		}
		offered = append(offered, doubt.Remedies...)
		view.Doubts = append(view.Doubts, doubt)
	}
	if s := view.Upload.Settings; s.Purpose == office.ForImport && !s.SkipInvalid && isAboutStudentRows(p.Found) {
		view.Remedies = []remedy{skipInvalid}
	}
}

func isAboutStudentRows(found intake.Recognition) bool {
	return slices.ContainsFunc(found.Doubts, func(doubt intake.Finding) bool {
		return slices.ContainsFunc(found.Tables, func(t intake.Table) bool {
			return t.Contents != intake.Universities && isIn(t, doubt.Place) && doubt.Place.Row > t.Row
		})
	})
}

func isIn(t intake.Table, place refusal.Place) bool {
	return place.File == t.File && place.Sheet == t.Sheet
}

func newFinding(err error) finding {
	f := finding{Text: sentence(err.Error())}
	f.Advice, f.Remedies = fileWayOut(err)
	if found, ok := errors.AsType[intake.Finding](err); ok {
		f.Where, f.Text, f.cells = describePlace(found.Place), sentence(found.Err.Error()), found.Cells
	} else if placed, ok := errors.AsType[refusal.PlaceError](err); ok {
		f.Where, f.Text = describePlace(placed.Place), sentence(placed.Err.Error())
		f.cells = []refusal.Place{placed.Place}
	}
	return f
}

func withPlace(student string, err error) string {
	f := newFinding(err)
	if student != "" {
		f.Where = "Student " + student + ", " + f.Where
	}
	return strings.TrimPrefix(f.Where+": "+f.Text, ": ")
}

func describePlace(p refusal.Place) string {
	parts := []string{p.File}
	if p.Sheet != "" {
		parts = append(parts, "sheet "+p.Sheet)
	}
	if p.Row > 0 {
		parts = append(parts, fmt.Sprintf("row %d", p.Row))
	}
	if p.Column != (refusal.Column{}) {
		parts = append(parts, "column "+p.Column.String())
	}
	return strings.Join(parts, ", ")
}

// addEffect lists what would change, and warns of whatever would be left out or taken away.
func (view *uploadView) addEffect(p *office.Preview) {
	warn := func(text string, lines ...string) {
		view.Warnings = append(view.Warnings, finding{Text: text, Advice: strings.Join(lines, "\n")})
	}
	if p.Input == nil {
		for _, recorded := range p.Recorded[:min(len(p.Recorded), 10*report.PageSize)] {
			view.Changes = append(view.Changes, describeRecorded(recorded))
		}
		if more := len(p.Recorded) - len(view.Changes); more > 0 {
			view.Changes = append(view.Changes, fmt.Sprintf("and %d more", more))
		}
		return
	}

	imported := p.Imported
	view.Changes = imported.Changes.Lines(func(c admissions.Change) string { return sentence(locale.Change(c)) })
	if imported.Rules.Difference != "" {
		view.Changes = append(view.Changes, "Rules: "+usertext.Shorten(imported.Rules.Difference, 2000))
	}
	if skipped := p.Input.Skipped; skipped != nil {
		effect := "A new student there takes no part, and a stored one stays as they were."
		if imported.Created {
			effect = "A student there takes no part."
		}
		warn(english.Count(len(skipped), "row")+" will be left out. "+effect,
			firstLines(skipped, func(row call.SkippedRow) string { return withPlace(row.Student, row.Problems[0]) })...)
	}
	if omitted := p.Input.Omitted; omitted != nil {
		warn("These choices or rows will be left out, and their students stay.",
			firstLines(omitted, func(o call.Omission) string { return withPlace(o.Student, o.What) })...)
	}
	if spellings := view.Upload.Settings.Spellings; spellings != nil {
		warn("You have said what these choices mean.", firstLines(spellings, describeSpelling)...)
	}
	if imported.Withdrawn > 0 {
		warn(english.Count(imported.Withdrawn, "student") + " whom the file lacks will be withdrawn.")
	}
	if imported.StillWithdrawn.Len() > 0 {
		warn("An earlier import withdrew these students, and they stay so until you press Wait on their pages.",
			english.Enumerate(imported.StillWithdrawn.Lines(strings.Clone)))
	}
	if imported.Rules.TurnsScores {
		warn(turnsScores)
	}
	if imported.Problems.Len() > 0 {
		warn("The rules cannot be worked out for everyone.", problemLines(imported.Problems)...)
	}
}

func firstLines[T any](items []T, describe func(T) string) []string {
	var list capped.List[T]
	for _, item := range items {
		list.Add(item)
	}
	return list.Lines(describe)
}
