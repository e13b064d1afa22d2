package web

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/office"
	"erasmus/internal/report"
	"erasmus/internal/usertext"
)

type roundView struct {
	Number, From int32 // the round, and the one that it is compared with
	Summary      template.HTML
	Moves        movesView
	Compare      menu
}

// movesView is the first few of some moves.
type movesView struct {
	URL       callPath
	Rows      []report.NamedMove
	Total     int
	IsPreview bool // so what was recorded since the last round is why
}

func newMovesView(ctx context.Context, v *visit, r *office.Reader, moves []call.Move) (movesView, error) {
	const shown = 300
	rows, err := r.NameMoves(ctx, moves[:min(len(moves), shown)])
	return movesView{URL: v.callURL(), Rows: rows, Total: len(moves)}, err
}

func (v *visit) round() (int32, error) {
	number, err := strconv.ParseInt(v.request.PathValue("round"), 10, 32)
	if err != nil || number < 1 {
		return 0, errNoSuchPage
	}
	return int32(number), nil
}

func showRound(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	number, err := v.round()
	if err != nil {
		return reply{}, err
	}
	view := roundView{Number: number, From: cmp.Or(v.number("from"), number-1)}
	if view.Summary, err = summaryOf(ctx, r, number); err != nil {
		return reply{}, err
	}
	if view.From > 0 {
		moves, err := r.Diff(ctx, view.From, number)
		if err != nil {
			return reply{}, err
		}
		if view.Moves, err = newMovesView(ctx, v, r, moves); err != nil {
			return reply{}, err
		}
	}
	view.Compare = menu{ID: "from", Name: "from", Label: "Compare with"}
	for from := number - 1; from > 0; from-- {
		view.Compare.Options = append(view.Compare.Options,
			option{fmt.Sprint(from), fmt.Sprintf("Round %d", from), from == view.From})
	}
	return render(v, http.StatusOK, "round", fmt.Sprintf("Round %d", number), view)
}

func verifyRound(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	number, err := v.round()
	if err != nil {
		return reply{}, err
	}
	verified, err := r.Verify(ctx, number)
	if err != nil {
		return reply{}, err
	}
	return render(v, http.StatusOK, "verified", fmt.Sprintf("Proof of round %d", number), verified)
}

func download(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	which := office.Download(v.request.PathValue("file"))
	opts := office.DownloadOptions{
		Round: v.number("round"), From: v.number("from"), University: v.query.Get("university"),
	}
	file, err := r.Download(ctx, which, opts)
	parts := []string{v.call.Name, opts.University}
	if opts.Round != call.Latest {
		parts = append(parts, fmt.Sprintf("round %d", opts.Round))
	}
	// Only letters and digits are safe in a file's name on every system.
	words := strings.FieldsFunc(usertext.Shorten(strings.Join(parts, " "), 100), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	return reply{file: file, fileName: strings.Join(append(words, string(which)), "-")}, err
}
