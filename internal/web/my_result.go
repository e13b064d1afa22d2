package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
)

type resultView struct {
	Letter   *letter // nil without a result
	Problem  string
	Answered string // what is on record about the seat
	Deadline string
}

func showMyResult(ctx context.Context, v *visit, s *office.Student) (reply, error) {
	return renderResult(ctx, v, s.StudentPages, pathsOf(v.callName()), nil)
}

func renderResult(
	ctx context.Context, v *visit, pages office.StudentPages, paths myPaths, refused error,
) (reply, error) {
	own, err := pages.Result(ctx)
	if err != nil {
		return reply{}, err
	}
	l, t := v.language, v.language.Result
	view := resultView{
		Deadline: answerDeadline(l, own.Record),
		Answered: map[call.Action]locale.Phrase{
			call.Accept: t.Accepted, call.Wait: t.Waits, call.Decline: t.Declined,
		}[own.Answer()].With(l.University(own.Seat)),
	}
	if own.HasGivenUpSeat() {
		view.Answered = t.Declined.With(l.University(own.Seat))
	}
	if own.Explanation != nil && !own.IsWithdrawn() {
		view.Letter = letterAsAnswered(l, own, view.Answered)
	}
	switch {
	case errors.Is(refused, applicant.ErrOtherResult):
		view.Problem = t.NotRecorded.With() + " " + t.OtherResult.With()
	case errors.Is(refused, applicant.ErrPastDeadline):
		view.Problem = t.NotRecorded.With() + " " + view.Deadline
	case refused != nil:
		view.Problem = t.NotRecorded.With() + " " + t.Refused.With()
	}
	c := &myCall{Record: own.Record, myPaths: paths, IsResult: true}
	return renderMy(v, formStatus(refused), "my_result", l.Frame.Result.With(), c, view)
}

// letterAsAnswered keeps the page from going on offering what the student has answered about.
func letterAsAnswered(l *locale.Language, own report.OwnResult, answered string) *letter {
	worded := newLetter(l, own.Explanation)
	worded.Opening[0].Text = cmp.Or(answered, worded.Opening[0].Text)
	for i := 0; own.HasGivenUpSeat() && i < len(worded.Choices); i++ {
		choice := &worded.Choices[i]
		switch choice.Outcome {
		case report.Placed:
			choice.Outcome, choice.Lines[0].Text = report.Declined, sentence(l.Outcome.Declined.With())
		case report.Lower:
			choice.Lines[0].Text = l.Result.CompetesNext.With()
		default:
		}
	}
	return worded
}

func answerDeadline(l *locale.Language, r *applicant.Record) string {
	switch published := r.Online.Published; {
	case published.AnswerBy.IsZero():
		return l.Result.NoDeadline.With()
	case published.TakesAnswers(r.Now):
		return l.Result.AnswerBy.With(l.Time(published.AnswerBy, r.Rules.Zone()))
	default:
		return l.Result.PastDeadline.With(l.Time(published.AnswerBy, r.Rules.Zone()))
	}
}

func submitAnswer(ctx context.Context, v *visit, s *office.Student) (reply, error) {
	round, err := strconv.ParseInt(v.text("round"), 10, 32)
	if err != nil && v.text("round") != "" {
		round = -1 // which is never the published one
	}
	err = s.Answer(ctx, applicant.Answer{
		Action: call.Action(v.text("answer")), Round: int32(round), University: v.form.Get("university"),
	})
	paths := pathsOf(v.callName())
	if refusal.KindOf(err) != 0 {
		return renderResult(ctx, v, s.StudentPages, paths, err)
	}
	return redirect(paths.ResultURL, v.language.Result.Recorded.With()), err
}

func downloadMyFile(ctx context.Context, v *visit, s *office.Student) (reply, error) {
	return downloadFile(ctx, v, s.StudentPages)
}

func downloadFile(ctx context.Context, v *visit, pages office.StudentPages) (reply, error) {
	file, err := pages.File(ctx, v.query.Get("column"))
	answer := pageReply(http.StatusOK, string(file.Content))
	answer.fileName = file.Name
	return answer, err
}
