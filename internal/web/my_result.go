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
	Letter     *letter // nil without a result
	Problem    string
	Answered   string // what is on record about the seat
	Deadline   string
	OffersWait bool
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
		Deadline: answerDeadline(l, own.Record), OffersWait: own.Placement.Status != call.Pinned && own.Placement.Choice != 1,
		Answered: map[call.Action]locale.Phrase{
			call.Accept: t.Accepted, call.Wait: t.Waits, call.Decline: t.Declined,
		}[own.Answer()].With(l.University(own.Seat)),
	}
	// The round is as it was published, but the page must not go on offering what the student has given up.
	if e := own.Explanation; e != nil && !own.IsWithdrawn() {
		for i, choice := range e.Choices {
			if choice.Outcome == report.Placed && own.Answer() == call.Decline {
				e.Choices[i].Outcome = report.Declined
			}
		}
		view.Letter = newLetter(l, e)
		view.Letter.Opening[0].Text = cmp.Or(view.Answered, view.Letter.Opening[0].Text)
	}
	if errors.Is(refused, applicant.ErrOtherResult) {
		view.Problem = t.OtherResult.With()
	} else if refused != nil {
		view.Problem = t.Refused.With()
	}
	c := &myCall{Record: own.Record, myPaths: paths, IsResult: true}
	return renderMy(v, formStatus(refused), "my_result", l.Frame.Result.With(), c, view)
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
