package office

import (
	"context"

	"erasmus/internal/call"
	"erasmus/internal/report"
	"erasmus/internal/rules"
)

// Reader is one call, for someone who sees it. Its methods are those of report.Service.
type Reader struct {
	desk    *Desk
	reports *report.Service
	summary report.CallSummary
}

// Summary is the call as it was opened. Whatever is read afterwards is at least as new as its version.
func (r *Reader) Summary() report.CallSummary { return r.summary }

// Outstanding says what has happened since the last round.
func (r *Reader) Outstanding(ctx context.Context) (report.Outstanding, error) {
	return r.reports.Outstanding(ctx, r.summary.Name)
}

// Online says how the call stands towards its students, and lists the unused invitations that follow an id.
func (r *Reader) Online(ctx context.Context, after string) (*report.OnlineState, error) {
	return r.reports.Online(ctx, r.summary.Name, after)
}

// HasSender reports whether any server is sending mail.
func (r *Reader) HasSender(ctx context.Context) (bool, error) { return r.reports.HasSender(ctx) }

// Charts gives a round's figures.
func (r *Reader) Charts(ctx context.Context, round int32) (*report.Overview, error) {
	return readLong(ctx, r.desk.office.charts, func() (*report.Overview, error) {
		return r.reports.Charts(ctx, r.summary.Name, round)
	})
}

// Students lists a page of students.
func (r *Reader) Students(ctx context.Context, which report.Selection, skip int) (report.StudentPage, error) {
	return r.reports.Students(ctx, r.summary.Name, which, skip)
}

// Search finds students by id, name or address.
func (r *Reader) Search(ctx context.Context, text string, skip int) (report.StudentPage, error) {
	return r.reports.Search(ctx, r.summary.Name, text, skip)
}

// Student gathers a student's file.
func (r *Reader) Student(ctx context.Context, id string) (*report.StudentFile, error) {
	return r.reports.Student(ctx, r.summary.Name, id)
}

// Explain says why a student has their result in any round.
func (r *Reader) Explain(ctx context.Context, id string, round int32) (*report.Explanation, error) {
	return r.reports.Explain(ctx, r.summary.Name, id, round)
}

// Universities lists a page of universities.
func (r *Reader) Universities(ctx context.Context, text string, skip int) (report.UniversityPage, error) {
	return r.reports.Universities(ctx, r.summary.Name, text, skip)
}

// Suggestions lists the universities, unless there are more than a limit.
func (r *Reader) Suggestions(ctx context.Context, limit int32) (call.Universities, error) {
	return r.reports.Suggestions(ctx, r.summary.Name, limit)
}

// University gathers a university's file.
func (r *Reader) University(
	ctx context.Context, code string, skipAdmitted, skipWaiting int,
) (*report.UniversityFile, error) {
	return r.reports.University(ctx, r.summary.Name, code, skipAdmitted, skipWaiting)
}

// Rules gives the rules as they stand, or nil.
func (r *Reader) Rules(ctx context.Context) (*rules.Rules, error) {
	return r.reports.Rules(ctx, r.summary.Name)
}

// Outline gives the universities and the columns.
func (r *Reader) Outline(ctx context.Context) (call.Outline, error) {
	return r.reports.Outline(ctx, r.summary.Name)
}

// Rounds lists the rounds, the newest first.
func (r *Reader) Rounds(ctx context.Context) ([]report.ListedRound, error) {
	return r.reports.Rounds(ctx, r.summary.Name)
}

// Diff lists who moved between two rounds.
func (r *Reader) Diff(ctx context.Context, from, to int32) ([]call.Move, error) {
	return readLong(ctx, r.desk.office.charts, func() ([]call.Move, error) {
		return r.reports.Diff(ctx, r.summary.Name, from, to)
	})
}

// NameMoves adds the names to some moves.
func (r *Reader) NameMoves(ctx context.Context, moves []call.Move) ([]report.NamedMove, error) {
	return r.reports.NameMoves(ctx, r.summary.Name, moves)
}

// Verify proves a round.
func (r *Reader) Verify(ctx context.Context, round int32) (report.Verified, error) {
	return readLong(ctx, r.desk.office.files, func() (report.Verified, error) {
		return r.reports.Verify(ctx, r.summary.Name, round, r.desk.request.Progress)
	})
}

// Log lists a page of the log.
func (r *Reader) Log(ctx context.Context, before call.Version) ([]call.LogLine, error) {
	return r.reports.LogPage(ctx, r.summary.Name, before)
}
