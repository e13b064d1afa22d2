package web

import (
	"context"

	"erasmus/internal/admissions"
	"erasmus/internal/locale"
	"erasmus/internal/office"
)

type unansweredView struct {
	admissions.Silent
	Total    int
	Problem  string
	Warnings []string
}

func showUnanswered(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	return renderUnanswered(ctx, v, e, nil)
}

func renderUnanswered(ctx context.Context, v *visit, e *office.Editor, refused error) (reply, error) {
	const shown = 1000
	silent, err := e.WithdrawUnanswered(ctx, v.call.Version, true)
	if statusOf(err) != 0 {
		return renderOnline(ctx, v, e.Reader, err)
	} else if err != nil {
		return reply{}, err
	}
	view := unansweredView{Silent: silent, Warnings: sentences(locale.LeftAlone(silent))}
	if view.Total = len(silent.Withdrawn); refused != nil {
		view.Problem = v.explain(refused)
	}
	view.Withdrawn = silent.Withdrawn[:min(view.Total, shown)]
	return render(v, formStatus(refused), "unanswered", "Withdraw the silent", view)
}

func withdrawUnanswered(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	silent, err := e.WithdrawUnanswered(ctx, v.version(), false)
	if statusOf(err) != 0 {
		return renderUnanswered(ctx, v, e, err)
	}
	notice := "Withdrew " + count(len(silent.Withdrawn), "student") + ", for the next round to apply."
	return redirect(v.callURL().To("online"), notice+mailNotice(ctx, e.Reader, silent.Mails)), err
}
