package office

import (
	"context"

	"erasmus/internal/admissions"
	"erasmus/internal/call"
)

// aboutPublication is what a button about the published round depends on. Students' answers are not part of it.
func (e *Editor) aboutPublication(version call.Version) admissions.Request {
	actions := []call.LogAction{call.LogPublish, call.LogDeadline, call.LogUnpublish}
	return e.desk.change(call.Seen{Version: version, Actions: actions})
}

// Open takes applications.
func (e *Editor) Open(
	ctx context.Context, version call.Version, opts admissions.OpenOptions,
) (admissions.Opened, error) {
	seen := call.Seen{Version: version, Actions: []call.LogAction{call.LogOpen, call.LogClose, call.LogPublish}}
	return e.desk.office.admissions.Open(ctx, e.desk.change(seen), e.summary.Name, opts)
}

// Close stops them.
func (e *Editor) Close(ctx context.Context, version call.Version) error {
	seen := call.Seen{Version: version, Actions: []call.LogAction{call.LogOpen}}
	_, err := e.desk.office.admissions.Close(ctx, e.desk.change(seen), e.summary.Name)
	return err
}

// Publish shows the latest round to the students.
func (e *Editor) Publish(
	ctx context.Context, version call.Version, opts admissions.PublishOptions,
) (admissions.Published, error) {
	return e.desk.office.admissions.Publish(ctx, e.aboutPublication(version), e.summary.Name, opts)
}

// SetDeadline moves that of the published round.
func (e *Editor) SetDeadline(ctx context.Context, version call.Version, answerBy string) (admissions.Published, error) {
	return e.desk.office.admissions.SetDeadline(ctx, e.aboutPublication(version), e.summary.Name, answerBy)
}

// SetPublic says whether the published round has a page for anyone.
func (e *Editor) SetPublic(ctx context.Context, version call.Version, isPublic bool) (admissions.Published, error) {
	return e.desk.office.admissions.SetPublic(ctx, e.aboutPublication(version), e.summary.Name, isPublic)
}

// Unpublish takes back the published round.
func (e *Editor) Unpublish(ctx context.Context, version call.Version, reason string) (admissions.Unpublished, error) {
	return e.desk.office.admissions.Unpublish(ctx, e.aboutPublication(version), e.summary.Name, reason)
}

// WithdrawUnanswered withdraws the silent, or lists them.
func (e *Editor) WithdrawUnanswered(ctx context.Context, version call.Version, dryRun bool) (admissions.Silent, error) {
	seen := call.Seen{Version: version, Everything: !dryRun}
	return e.desk.office.admissions.WithdrawUnanswered(ctx, e.desk.change(seen), e.summary.Name, dryRun)
}

// RetryMail queues again the mail that has failed.
func (e *Editor) RetryMail(ctx context.Context, version call.Version) (int64, error) {
	return e.desk.office.admissions.RetryMail(ctx, e.desk.change(call.Seen{Version: version}), e.summary.Name)
}
