package web

import (
	"context"
	"net/http"
	"net/url"
	"strings"

	"erasmus/internal/office"
	"erasmus/internal/report"
)

type studentsView struct {
	Search          string
	Filters, Orders []link
	Rows            []report.StudentRow
	Pager           pager
}

var (
	filterLabels = map[report.Filter]string{
		report.Everyone: "All", report.Seated: "Placed", report.Unanswered: "No answer yet",
		report.Unseated: "Unplaced", report.Withdrawn: "Withdrawn",
	}
	orderLabels = map[report.Order]string{
		report.ByMerit: "Rank", report.ByName: "Name", report.ByImport: "As imported",
	}
)

func showStudents(ctx context.Context, v *visit, r *office.Reader) (_ reply, err error) {
	view, path := studentsView{Search: strings.TrimSpace(v.query.Get("q"))}, v.callURL().To("students")
	var found report.StudentPage
	if view.Search != "" {
		found, err = r.Search(ctx, view.Search, v.skipped("page"))
	} else {
		chosen := report.Selection{
			Filter: oneOf(v.query.Get("filter"), report.Filters...),
			Order:  oneOf(v.query.Get("sort"), report.Orders...),
		}
		view.Filters, view.Orders = selectionLinks(path, chosen, v.call.LastRound > 0)
		found, err = r.Students(ctx, chosen, v.skipped("page"))
	}
	if err != nil {
		return reply{}, err
	}
	view.Rows = found.Rows
	view.Pager = v.newPager("Pages of students", path, "page", len(found.Rows), found.Total, found.HasMore)
	return render(v, http.StatusOK, "students", "Students", view)
}

// selectionLinks leaves out what needs a round, if there is none.
func selectionLinks(path string, chosen report.Selection, hasRound bool) (filters, orders []link) {
	if !hasRound && chosen.Order == report.ByMerit {
		chosen.Order = report.ByImport
	}
	to := func(label string, s report.Selection) link {
		query := url.Values{"filter": {string(s.Filter)}, "sort": {string(s.Order)}}
		return link{label, path + "?" + query.Encode(), s == chosen}
	}
	for _, filter := range report.Filters {
		if hasRound {
			filters = append(filters, to(filterLabels[filter], report.Selection{Filter: filter, Order: chosen.Order}))
		}
	}
	for _, order := range report.Orders {
		if hasRound || order != report.ByMerit {
			orders = append(orders, to(orderLabels[order], report.Selection{Filter: chosen.Filter, Order: order}))
		}
	}
	return filters, orders
}
