package web

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"erasmus/internal/admissions"
	"erasmus/internal/office"
)

type importView struct {
	InHand  inHand
	Purpose menu
	Error   string
}

var purposeLabels = map[office.Purpose]string{
	office.ForImport:      "Applications, corrections or seats",
	office.ForInvitations: "Invitations: the registry's list",
	office.ForAnswers:     "Students' answers",
	office.ForPins:        "Pins",
	office.ForExclusions:  "Exclusions",
}

var purposes = []office.Purpose{
	office.ForImport, office.ForInvitations, office.ForAnswers, office.ForPins, office.ForExclusions,
}

func showImport(ctx context.Context, v *visit, _ *office.Editor) (reply, error) {
	return renderImport(ctx, v, oneOf(v.query.Get("purpose"), purposes...), "")
}

func renderImport(ctx context.Context, v *visit, purpose office.Purpose, problem string) (reply, error) {
	waiting, err := loadInHand(ctx, v)
	if err != nil {
		return reply{}, err
	}
	view := importView{waiting, newMenu("purpose", "The files have", purpose, purposeLabels, purposes...), problem}
	return render(v, statusIf(problem), "import", "Import", view)
}

func startImport(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	purpose := oneOf(v.text("purpose"), purposes...)
	if len(v.files) == 0 {
		return renderImport(ctx, v, purpose, chooseFiles)
	}
	id, err := e.Upload(ctx, purpose, v.files)
	return redirect(uploadURL(id), ""), err
}

func showUpload(ctx context.Context, v *visit, u *office.Upload) (reply, error) {
	preview, err := u.Preview(ctx)
	if err != nil {
		return reply{}, err
	}
	return renderUpload(v, http.StatusOK, newUploadView(u, preview))
}

func renderUpload(v *visit, status int, view *uploadView) (reply, error) {
	title := "Check the import"
	if view.Upload.Call == "" {
		title = "Check the new call"
	}
	return render(v, status, "upload", title, view)
}

func discardUpload(ctx context.Context, _ *visit, u *office.Upload) (reply, error) {
	location := officePath
	if u.Call != "" {
		location = callURL(u.Call).To("import")
	}
	return redirect(location, "Discarded the files. Nothing was stored."), u.Discard(ctx)
}

// submitUpload saves the settings and any new files. If the person confirms, it stores the upload, but only if a
// preview made now is the one that they saw, and they have ticked its every warning.
func submitUpload(ctx context.Context, v *visit, u *office.Upload) (reply, error) {
	if err := u.Change(ctx, readSettings(v, u.Settings), v.files); err != nil || !v.form.Has("confirm") {
		return redirect(uploadURL(u.ID), ""), err
	}
	preview, err := u.Preview(ctx)
	if err != nil {
		return reply{}, err
	}
	view := newUploadView(u, preview)
	if preview.Refusal != nil {
		return renderUpload(v, http.StatusUnprocessableEntity, view)
	} else if v.form.Get("confirm") != preview.Fingerprint() {
		view.Problem = "Nothing was stored, because the settings, the files or the call changed after your preview. " +
			"This is what would happen now."
		return renderUpload(v, http.StatusConflict, view)
	}
	for i := range view.Warnings {
		if view.Warnings[i].IsTicked = slices.Contains(v.form["seen"], strconv.Itoa(i)); !view.Warnings[i].IsTicked {
			view.Problem = "Nothing was stored. Tick each warning to say that you have seen it."
		}
	}
	if view.Problem != "" {
		return renderUpload(v, http.StatusUnprocessableEntity, view)
	}

	err = u.Store(ctx, preview)
	if isA[admissions.ChangedError](err) {
		return redirect(uploadURL(u.ID), sentence(err.Error())+" This is what would happen now."), nil
	}
	return redirect(callURL(cmp.Or(u.Call, u.Settings.NewName)).String(), storedNotice(u, preview)), err
}

func storedNotice(u *office.Upload, p *office.Preview) string {
	switch {
	case !u.Settings.Purpose.IsImport():
		return fmt.Sprintf("Recorded %s, for the next round to apply.", count(changedEntries(p), "change"))
	case p.Input.Invites:
		return fmt.Sprintf("Stored %s, and %s.",
			count(p.Imported.Invitations.Added, "new invitation"), count(importChanges(p), "other change"))
	case p.Imported.Created:
		return fmt.Sprintf("Created the call, with %s and %s.",
			count(p.Imported.Students.Added, "student"), count(p.Imported.Universities.Added, "university"))
	}
	return fmt.Sprintf("Stored %s, for the next round to apply.", count(importChanges(p), "change"))
}

func changedEntries(p *office.Preview) (changed int) {
	for _, r := range p.Recorded {
		if r.Changed {
			changed++
		}
	}
	return changed
}

func importChanges(p *office.Preview) int {
	if p.Imported.Rules.Difference != "" {
		return p.Imported.Changes.Len() + 1
	}
	return p.Imported.Changes.Len()
}
