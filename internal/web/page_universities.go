package web

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/report"
)

type universitiesView struct {
	Search string
	Rows   []universityRow
	Pager  pager
}

type universityRow struct {
	report.UniversityRow
	SeatsBar, ApplicantsBar int // in percent of the page's longest
}

func showUniversities(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	view := universitiesView{Search: strings.TrimSpace(v.query.Get("q"))}
	found, err := r.Universities(ctx, view.Search, v.skipped("page"))
	if err != nil {
		return reply{}, err
	}
	longest := 1
	for _, row := range found.Rows {
		longest = max(longest, int(row.Seats), int(row.Applicants))
	}
	for _, row := range found.Rows {
		view.Rows = append(view.Rows,
			universityRow{row, 100 * int(row.Seats) / longest, 100 * int(row.Applicants) / longest})
	}
	view.Pager = v.newPager("Pages of universities", v.callURL().To("universities"), "page",
		len(found.Rows), found.Total, false)
	return render(v, http.StatusOK, "universities", "Universities", view)
}

type universityView struct {
	*report.UniversityFile
	Words                       locale.ScoreWords
	Cells                       []call.Cell
	Problem                     string
	SeatsField                  field
	AdmittedPager, WaitingPager pager
	skippedWaiting              int
}

// WaitingPlace is the place on the waiting list of the page's nth student, from 0.
func (view universityView) WaitingPlace(nth int) int { return view.skippedWaiting + nth + 1 }

func showUniversity(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderUniversity(ctx, v, r, nil)
}

func renderUniversity(ctx context.Context, v *visit, r *office.Reader, refused error) (reply, error) {
	file, err := r.University(ctx, v.query.Get("code"), v.skipped("admitted"), v.skipped("waiting"))
	if err != nil {
		return reply{}, err
	}
	path := v.callURL().To("university")
	view := universityView{
		UniversityFile: file, Words: locale.WordsFor(file.Scoring), skippedWaiting: v.skipped("waiting"),
		SeatsField: field{Name: "seats", Label: "Seats", Value: fmt.Sprint(file.Seats), IsRequired: true},
		AdmittedPager: v.newPager("Pages of the admitted", path, "admitted",
			len(file.Admitted), int(file.Placed), false),
		WaitingPager: v.newPager("Pages of those waiting", path, "waiting",
			len(file.Awaiting), int(file.Waiting), false),
	}
	for column, header := range file.KeptColumns {
		view.Cells = append(view.Cells, call.Cell{Header: header, Text: call.CellAt(file.Kept.Split(), column)})
	}
	if refused != nil {
		view.SeatsField.Value = v.text("seats")
		if isA[call.InvalidError](refused) {
			view.SeatsField.Error = fmt.Sprintf("Write a whole number from 0 to %s.", english.Number(call.MaxSeats))
		} else {
			view.Problem = v.explain(refused)
		}
	}
	return render(v, formStatus(refused), "university", cmp.Or(file.Name, "University "+file.Code), view)
}

func setSeats(ctx context.Context, v *visit, e *office.Editor) (reply, error) {
	seats, err := strconv.ParseInt(v.text("seats"), 10, 32)
	if err != nil {
		return renderUniversity(ctx, v, e.Reader, call.InvalidError{Field: call.SeatsField, Err: call.ErrSeatsRange})
	}
	// The page finds only an exact code, and that is what other people's changes are logged under.
	file, err := e.University(ctx, v.query.Get("code"), 0, 0)
	if err != nil {
		return reply{}, err
	}
	before, err := e.SetSeats(ctx, v.version(), file.Code, int32(seats))
	if statusOf(err) != 0 {
		return renderUniversity(ctx, v, e.Reader, err)
	}
	notice := fmt.Sprintf("The seats go from %d to %d in the next round.", before.Seats, seats)
	switch {
	case int64(before.Seats) == seats:
		notice = "The seats were already " + v.text("seats") + ", so nothing was stored."
	case seats < int64(file.Placed):
		notice += fmt.Sprintf(" The last round placed %d here, so the next may ask you to free a seat.", file.Placed)
	}
	return redirect(v.callURL().University(file.Code), notice), err
}
