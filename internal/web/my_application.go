package web

import (
	"context"
	"slices"
	"strings"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
)

// questionPrefix starts the name of a question's field.
const questionPrefix = "q."

func showMyApplication(ctx context.Context, v *visit, s *office.Student) (reply, error) {
	return renderApplication(ctx, v, s.StudentPages, pathsOf(v.callName()), nil, nil)
}

// submitApplication saves the form. A button named "do" only edits it, for browsers without the script.
func submitApplication(ctx context.Context, v *visit, s *office.Student) (reply, error) {
	form, paths := readApplication(v), pathsOf(v.callName())
	if v.form.Has("do") {
		form.Choices = editChoices(form.Choices, v.form.Get("do"))
		return renderApplication(ctx, v, s.StudentPages, paths, &form, nil)
	}
	err := s.Apply(ctx, form)
	if refusal.KindOf(err) != 0 {
		return renderApplication(ctx, v, s.StudentPages, paths, &form, err)
	}
	return redirect(paths.ApplicationURL, ""), err
}

func readApplication(v *visit) applicant.Form {
	form := applicant.Form{
		Choices: slices.DeleteFunc(slices.Clone(v.form["choice"]), func(code string) bool { return code == "" }),
		Version: v.text("version"), GivesUp: v.form.Get("give-up"), DecimalComma: v.language.DecimalMark == ",",
	}
	for name := range v.form {
		if column, ok := questionOf(name); ok {
			form.Answers = append(form.Answers, call.Cell{Header: column, Text: v.form.Get(name)})
		}
	}
	for i, file := range v.files {
		if column, ok := questionOf(v.fileFields[i]); ok {
			form.Files = append(form.Files, applicant.File{Header: column, Name: file.Name, Content: file.Content})
		}
	}
	return form
}

// questionOf undoes how browsers write a quote in the name of a part.
func questionOf(fieldName string) (column string, ok bool) {
	return strings.CutPrefix(strings.ReplaceAll(fieldName, "%22", `"`), questionPrefix)
}

// editChoices carries out a button such as "up CODE".
func editChoices(choices []string, button string) []string {
	verb, code, _ := strings.Cut(button, " ")
	switch at := slices.Index(choices, code); {
	case verb == "add" && at < 0:
		return append(choices, code)
	case verb == "remove" && at >= 0:
		return slices.Delete(choices, at, at+1)
	case verb == "up" && at > 0:
		choices[at-1], choices[at] = choices[at], choices[at-1]
	case verb == "down" && at >= 0 && at < len(choices)-1:
		choices[at+1], choices[at] = choices[at], choices[at+1]
	}
	return choices
}
