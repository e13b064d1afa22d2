package office

import (
	"context"
	"strings"
	"sync"

	"erasmus/internal/applicant"
	"erasmus/internal/report"
	"erasmus/internal/report/page"
)

// publicPages keeps the last page of each of a few calls, since anyone may ask for one as often as they like.
type publicPages struct {
	mutex  sync.Mutex
	byCall map[string]publicPage
}

type publicPage struct {
	of   report.PublicRound
	html string
}

func (p *publicPages) find(round report.PublicRound) (html string, found bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	kept := p.byCall[round.Call]
	return kept.html, kept.of.Round == round.Round && kept.of.At.Equal(round.At)
}

func (p *publicPages) keep(round report.PublicRound, html string) {
	const mostCalls = 8
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.byCall == nil || len(p.byCall) >= mostCalls {
		p.byCall = map[string]publicPage{}
	}
	p.byCall[round.Call] = publicPage{round, html}
}

// PublicResults gives anyone the page of a call's published round, if that is public now.
func (o *Office) PublicResults(ctx context.Context, name string) (html string, _ error) {
	round, err := o.reports.PublicRound(ctx, name)
	if err != nil {
		return "", err
	} else if html, found := o.public.find(round); found {
		return html, nil
	}
	return readLong(ctx, o.charts, func() (string, error) {
		if html, found := o.public.find(round); found { // by someone whose turn was earlier
			return html, nil
		}
		overview, err := o.reports.PublicOverview(ctx, round)
		if err != nil {
			return "", err
		}
		var written strings.Builder
		if err := page.Write(&written, overview, true); err != nil {
			return "", err
		}
		o.public.keep(round, written.String())
		// The page was read apart from the publication, and the call may have been made anew in between.
		if round, err = o.reports.PublicRound(ctx, name); err != nil {
			return "", err
		} else if html, found := o.public.find(round); found {
			return html, nil
		}
		return "", applicant.ErrNoCall
	})
}
