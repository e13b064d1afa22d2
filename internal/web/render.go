package web

import (
	"cmp"
	"crypto/rand"
	"embed"
	"fmt"
	"html/template"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/report"
)

//go:embed templates/*.html
var templateFiles embed.FS

// templates has each page by its file's name, with the frame and the parts that pages share.
// They are parsed on first use, so that no command waits for it.
var templates = sync.OnceValue(parseTemplates)

func parseTemplates() map[string]*template.Template {
	shared := template.Must(template.New("").Funcs(template.FuncMap{
		"asset":     assetURL,
		"callURL":   callURL,
		"jobURL":    jobURL,
		"uploadURL": uploadURL,
		"nextStep":  nextStep,
		"stage":     stageOf,
		"describe":  describeLine,
		"sentence":  sentence,
		"when":      when,
		"number":    english.Number[int32],
		"number64":  english.Number[int64],
		"count":     count[int32],
		"countInt":  count[int],
		"int":       func(n int32) int { return int(n) },
	}).ParseFS(templateFiles, "templates/_*.html"))
	pages := map[string]*template.Template{}
	paths, _ := fs.Glob(templateFiles, "templates/[a-z]*.html") // the pattern is sound
	for _, path := range paths {
		name := strings.TrimSuffix(strings.TrimPrefix(path, "templates/"), ".html")
		pages[name] = template.Must(template.Must(shared.Clone()).ParseFS(templateFiles, path))
	}
	return pages
}

// frame is what every page has around its own view.
type frame[View any] struct {
	Title, Notice string
	Person        access.Person
	CanSignOut    bool

	// These are zero on a page that is about no call.
	Call      *report.CallSummary
	URL       callPath
	MayChange bool
	Tabs      []link
	Version   call.Version // that the page's forms are made for
	Copy      string       // tells a form that is sent twice from the same form in another tab

	View View
}

// link is one of some links, of which one may lead to the page at hand.
type link struct {
	Label, URL string
	IsCurrent  bool
}

// render fills a page.
func render[View any](v *visit, status int, name, title string, view View) (reply, error) {
	f := frame[View]{
		Title: title, Notice: v.notice, Person: v.person, CanSignOut: v.person.Name != "" && !v.viaProxy,
		Call: v.call, View: view,
	}
	if v.call != nil {
		f.URL, f.MayChange = v.callURL(), v.person.MayChange(v.call.Name)
		// A form that comes back keeps its version, or a slip of the finger would hide someone else's change.
		f.Version, f.Copy = cmp.Or(v.toldOf, v.version(), v.call.Version), rand.Text()
		f.Tabs = tabs(f.URL, name, f.MayChange)
	}
	var page strings.Builder
	if err := templates()[name].ExecuteTemplate(&page, "frame", f); err != nil {
		return reply{}, err
	}
	return pageReply(status, page.String()), nil
}

// tabs marks the one that a template belongs to.
func tabs(p callPath, template string, mayChange bool) []link {
	tab := func(label, url string, templates ...string) link {
		return link{label, url, slices.Contains(templates, template)}
	}
	all := []link{
		tab("Overview", p.String(), "overview", "delete"),
		tab("Students", p.To("students"), "students", "student", "correct"),
		tab("Universities", p.To("universities"), "universities", "university"),
		tab("Rules", p.To("rules"), "rules"),
		tab("Rounds", p.To("rounds"), "rounds", "round", "preview", "verified"),
		tab("Online", p.To("online"), "online", "unanswered"),
	}
	if mayChange {
		all = append(all, tab("Import", p.To("import"), "import", "upload"))
	}
	return append(all, tab("Log", p.To("log"), "log"))
}

func when(t time.Time) string { return call.FormatTime(t, time.Local) }

// count is english.Count with the digits in groups.
func count[N int | int32](n N, thing string) string {
	return strings.Replace(english.Count(n, thing), fmt.Sprint(n), english.Number(n), 1)
}
