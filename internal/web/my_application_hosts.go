package web

import (
	"cmp"
	"context"
	"errors"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/memo"
	"erasmus/internal/report"
	"erasmus/internal/usertext"
)

// maxHosts is how many universities a page has at once. With more, it is the server that searches.
const maxHosts = 1000

type hostView struct {
	applicant.Host
	In       *locale.Language
	Place    int // among the choices, or 0
	MayAdd   bool
	IsHidden bool
}

// Label is what the student knows the university by.
func (h hostView) Label() string { return cmp.Or(h.Name, h.In.University(h.University)) }

// PlaceLabel words the host's place among the choices.
func (h hostView) PlaceLabel() string { return h.In.Application.Chosen.With(strconv.Itoa(h.Place)) }

// OwnPoints is empty unless they differ by university.
func (h hostView) OwnPoints() string {
	if h.Score == call.NoScore {
		return ""
	}
	return " · " + h.In.Application.YourPoints.With(h.In.Decimal(h.Score.String()))
}

// Blank is the pattern from which the script makes a choice.
func (applicationView) Blank(l *locale.Language) hostView {
	return hostView{Host: applicant.Host{Score: call.NoScore}, In: l}
}

// addHosts lists first the universities that the student can add.
func (view *applicationView) addHosts(
	ctx context.Context, l *locale.Language, own report.OwnApplication, choices []string,
) error {
	chosen := map[string]hostView{}
	viewOf := func(host applicant.Host) hostView {
		host.Reason = l.WhyIneligible(own.Rules, host.Reason)
		return hostView{Host: host, In: l, Place: chosen[host.Code].Place, MayAdd: mayAdd(own, &host)}
	}
	find := func(code string) (_ hostView, known bool) {
		for i := range own.Hosts {
			if own.Hosts[i].Code == code {
				return viewOf(own.Hosts[i]), true
			}
		}
		return hostView{}, false
	}
	for _, code := range own.Saved.Choices {
		h, _ := find(code)
		view.Saved = append(view.Saved, h)
	}
	for _, code := range choices[:min(len(choices), 2*call.MaxChoices)] {
		if h, known := find(code); known && h.Place == 0 {
			h.Place = len(view.Choices) + 1
			chosen[code], view.Choices = h, append(view.Choices, h)
		}
	}

	var rows strings.Builder
	rows.Grow(400 * min(len(own.Hosts), maxHosts))
	words := usertext.FoldedWords(view.Search)
	view.IsPartial = len(own.Hosts) > maxHosts
	for _, addable := range []bool{true, false} {
		for i := range own.Hosts {
			host := &own.Hosts[i]
			if mayAdd(own, host) != addable {
				continue
			}
			isFound := matches(host, words)
			if isFound {
				view.Found++
			}
			if _, isChosen := chosen[host.Code]; view.IsPartial && !isChosen && (!isFound || view.Found > maxHosts) {
				continue
			}
			h := viewOf(*host)
			h.IsHidden = !isFound
			if err := h.writeRow(ctx, &rows); err != nil {
				return err
			}
		}
	}
	view.Listed = template.HTML(rows.String()) //nolint:gosec // writeRow has escaped it
	view.HasMore = view.Found > maxHosts
	return nil
}

func mayAdd(own report.OwnApplication, host *applicant.Host) bool {
	return host.Eligibility != call.Ineligible || slices.Contains(own.Saved.Choices, host.Code)
}

func matches(host *applicant.Host, words []string) bool {
	if len(words) == 0 {
		return true
	}
	texts := []string{host.Name, host.Code}
	for _, cell := range host.Cells {
		texts = append(texts, cell.Text)
	}
	all := usertext.Fold(strings.Join(texts, "|"))
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) })
}

// hostRowKey is all that a university's row shows, but for the student's points there.
type hostRowKey struct {
	university       call.University
	language         *locale.Language
	cells, reason    string
	eligibility      call.Eligibility
	place            int
	mayAdd, isHidden bool
}

// hostRow is the HTML on either side of those points.
type hostRow struct{ start, end string }

// hostRows spares the template, which would take most of the page's time over rows that most students share.
var hostRows = memo.New[hostRowKey](16<<20, func(r hostRow) int { return 2 * (len(r.start) + len(r.end)) })

func (h hostView) writeRow(ctx context.Context, rows *strings.Builder) error {
	key := hostRowKey{h.University, h.In, "", h.Reason, h.Eligibility, h.Place, h.MayAdd, h.IsHidden}
	for _, cell := range h.Cells {
		key.cells += cell.Header + "\x00" + cell.Text + "\x00"
	}
	row, err := hostRows.Get(ctx, key, func() (hostRow, error) {
		var start, end strings.Builder
		page := templates()["my_application"]
		err := errors.Join(page.ExecuteTemplate(&start, "row-start", h), page.ExecuteTemplate(&end, "row-end", h))
		return hostRow{start.String(), end.String()}, err
	})
	rows.WriteString(row.start)
	rows.WriteString(template.HTMLEscapeString(h.OwnPoints()))
	rows.WriteString(row.end)
	return err
}
