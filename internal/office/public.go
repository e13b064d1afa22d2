package office

import (
	"cmp"
	"context"
	"strings"

	"erasmus/internal/applicant"
	"erasmus/internal/memo"
	"erasmus/internal/report"
	"erasmus/internal/report/page"
)

// publicKey tells a publication from any other, even of a call that was made anew.
type publicKey struct {
	call        string
	round       int32
	publishedAt int64
}

func keyOf(round report.PublicRound) publicKey {
	return publicKey{round.Call, round.Round, round.At.UnixMicro()}
}

// newPublicPages keeps the pages that anyone may ask for as often as they like.
func newPublicPages() *memo.Cache[publicKey, string] {
	return memo.New[publicKey](32<<20, func(html string) int { return len(html) })
}

// PublicResults gives anyone the page of a call's published round, if that is public now.
func (o *Office) PublicResults(ctx context.Context, name string) (html string, _ error) {
	round, err := o.reports.PublicRound(ctx, name)
	if err != nil {
		return "", err
	}
	return o.public.Get(ctx, keyOf(round), func() (string, error) {
		return readLong(ctx, o.charts, func() (string, error) { return o.writePublicPage(ctx, round) })
	})
}

func (o *Office) writePublicPage(ctx context.Context, round report.PublicRound) (html string, _ error) {
	overview, err := o.reports.PublicOverview(ctx, round)
	if err != nil {
		return "", err
	}
	// The page was read apart from the publication, which may have ended in between.
	if now, err := o.reports.PublicRound(ctx, round.Call); err != nil || keyOf(now) != keyOf(round) {
		return "", cmp.Or(err, applicant.ErrNoCall)
	}
	var written strings.Builder
	err = page.Write(&written, overview, true)
	return written.String(), err
}
