package office

import (
	"context"
	"errors"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/rules"
)

// Editor is one call, for someone who may change it. Its methods are those of admissions.Service. Each takes the
// version of the call that the person was looking at, and knows which later changes they must be told of.
type Editor struct{ *Reader }

// Decide records one answer, pin or exclusion.
func (e *Editor) Decide(ctx context.Context, version call.Version, entry call.Entry) (admissions.Recorded, error) {
	seen := call.Seen{Version: version, Student: entry.Student, Actions: []call.LogAction{call.LogAllocate}}
	if e.summary.IsOnline { // where answers are about the published round
		seen.Actions = []call.LogAction{call.LogPublish, call.LogUnpublish}
	}
	recorded, err := e.desk.office.admissions.Decide(
		ctx, e.desk.change(seen), e.summary.Name, []call.Entry{entry}, admissions.DecideOptions{})
	if refused, ok := errors.AsType[admissions.RefusedEntryError](err); ok {
		return admissions.Recorded{}, refused.Err
	} else if err != nil {
		return admissions.Recorded{}, err
	}
	return recorded[0], nil
}

// Correct amends one student.
func (e *Editor) Correct(
	ctx context.Context, version call.Version, correction admissions.Correction,
) (admissions.Amended, error) {
	seen := call.Seen{Version: version, Student: correction.Student}
	return e.desk.office.admissions.Correct(ctx, e.desk.change(seen), e.summary.Name, correction)
}

// SetSeats changes the quota of the university that has exactly this code, and returns it as it was.
func (e *Editor) SetSeats(
	ctx context.Context, version call.Version, code string, seats int32,
) (call.University, error) {
	seen := call.Seen{Version: version, University: code}
	return e.desk.office.admissions.SetSeats(ctx, e.desk.change(seen), e.summary.Name, code, seats)
}

// SetRules replaces the rules, or tries to. A try shows the effect on the students as they are, whatever has changed.
func (e *Editor) SetRules(
	ctx context.Context, version call.Version, given *rules.Rules, opts admissions.RulesOptions,
) (admissions.RulesSet, error) {
	seen := call.Seen{Version: version, Actions: []call.LogAction{call.LogRules}, Everything: !opts.DryRun}
	return e.desk.office.admissions.SetRules(ctx, e.desk.change(seen), e.summary.Name, given, opts)
}

// ReadRules reads a rules file in whatever encoding it was saved.
func (*Editor) ReadRules(ctx context.Context, file File) (*rules.Rules, error) {
	reader := intake.Reader{Files: file.alone()}
	found, err := reader.ReadRules(ctx, file.Name)
	return found.Rules, err
}

// Allocate runs the next round, or tries to. The same version and options always give the same round.
func (e *Editor) Allocate(
	ctx context.Context, version call.Version, opts admissions.AllocateOptions,
) (admissions.Allocated, error) {
	seen := call.Seen{Version: version, Everything: true}
	return e.desk.office.admissions.Allocate(ctx, e.desk.change(seen), e.summary.Name, opts)
}

// Upload keeps files that are to change the call, until the person confirms what they would do.
func (e *Editor) Upload(ctx context.Context, purpose Purpose, files []File) (UploadID, error) {
	return e.desk.newUpload(ctx, e.summary.Name, Settings{Purpose: purpose}, files)
}
