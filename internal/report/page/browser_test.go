//go:build browser

package page_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

type seen struct {
	Text, Background string
	Images           int
}

func TestSearchInABrowser(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(render(t, overview(), false)), 0o600); err != nil {
		t.Fatal(err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true))
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()

	for query, test := range map[string]struct{ shown, hidden []string }{
		"": {shown: []string{"Choice obtained", "Άλφα Άννα", "008 " + markup}},
		"koln": {
			shown:  []string{"Universität zu Köln", "Άλφα Άννα", "Gamma Gil"},
			hidden: []string{"OSLO", "Choice obtained"},
		},
		"009":     {shown: []string{"Gamma Gil", "Universität zu Köln", "unplaced"}, hidden: []string{"Άλφα", "OSLO"}},
		"αννα ΑΛ": {shown: []string{"Άλφα Άννα"}, hidden: []string{"Gamma"}},
		"<b>x":    {shown: []string{"Nothing matches “<b>x”"}, hidden: []string{"Gamma", "Köln"}},
	} {
		err := chromedp.Do(ctx, chromedp.Navigate("file://"+filepath.ToSlash(path)),
			chromedp.SendKeys(chromedp.CSS("#search"), query))
		if err != nil {
			t.Fatal(err)
		}
		page, err := chromedp.Run(ctx, chromedp.Evaluate[seen](`({Text: document.querySelector("main").innerText,
			Images: document.images.length,
			Background: getComputedStyle(document.querySelector("header")).backgroundColor})`))
		if err != nil {
			t.Fatal(err)
		}
		if page.Images > 0 || page.Background == "rgba(0, 0, 0, 0)" {
			t.Errorf("markup was run, or the style sheet was not: %+v", page)
		}
		for _, text := range test.shown {
			if !strings.Contains(page.Text, text) {
				t.Errorf("searching for %q hides %q:\n%s", query, text, page.Text)
			}
		}
		for _, text := range test.hidden {
			if strings.Contains(page.Text, text) {
				t.Errorf("searching for %q shows %q", query, text)
			}
		}
	}
}
