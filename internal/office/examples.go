package office

import (
	"context"
	"fmt"
	"slices"

	"erasmus/examples"
	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/report"
)

// UploadExamples is Upload with the files that come with the program.
func (m *Manager) UploadExamples(ctx context.Context) (UploadID, error) {
	calls, err := m.Calls(ctx)
	if err != nil {
		return "", err
	}
	name := "example"
	isTaken := func(c report.CallSummary) bool { return c.Name == name }
	for n := 2; slices.ContainsFunc(calls, isTaken); n++ {
		name = fmt.Sprintf("example-%d", n)
	}
	return m.newUpload(ctx, "", Settings{NewName: name, IsExample: true}, []File{
		{"students.csv", examples.Students}, {"agreements.csv", examples.Agreements}, {"form.toml", examples.Form},
	})
}

// inviteExamples gives the example's students their addresses, and invites some who have yet to apply.
func (d *Desk) inviteExamples(ctx context.Context, name string) error {
	const file = "registry.csv"
	reader := intake.Reader{
		Invites: true, Files: File{file, examples.Registry}.alone(), Target: target(ctx, d.office.reports, name),
	}
	input, _, err := reader.ReadCall(ctx, file)
	if err != nil {
		return err
	}
	request := d.change(call.Seen{})
	request.Seen, request.Key = nil, nil // the import that came first has answered for both
	_, err = d.office.admissions.Import(ctx, request, input, admissions.ImportOptions{Call: name})
	return err
}
