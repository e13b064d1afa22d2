package web_test

import (
	"cmp"
	"io"
	"net/url"
	"regexp"
	"strings"
	"testing"
)

// FuzzForms sends any query, form and file to each route, as someone whom it serves. No request may be our fault,
// come back as markup, or leave a round that fails its proof.
func FuzzForms(f *testing.F) {
	const markup = "<x-injected>"
	s := newSite(f)
	var (
		staff, bo *visitor
		upload    string
		requests  int
	)
	startSeason := func() {
		s.exec("DELETE FROM erasmus.calls")
		s.open().erasmus("import", file(s.t, "p.csv", "id,English,choice 1,choice 2\n001,C1,OSLO,\n002,C1,OSLO,WIEN\n"),
			"--call", "spring")
		s.erasmus("allocate")
		s.erasmus("publish")
		s.erasmus("open", "--until", farOff, "--student", "002")
		staff, bo = s.signIn("office@example.org", manager), s.student("bo")
		upload = staff.upload(spring+"/import", nil, "s.csv", "id,GPA\n002,9\n").url.Path
	}
	startSeason()

	for i, row := range rights {
		query, form, _ := strings.Cut(strings.Replace(row.request, "round=2", "round=1", 1), " ")
		f.Add(uint8(i), strings.TrimPrefix(query, "?"), form, students, form == "files")
		query, marked := "id="+markup+"&code="+markup+"&q="+markup, strings.ReplaceAll(form, "=", "="+markup)
		f.Add(uint8(i), query, marked, markup, form == "files")
	}
	correction := staff.get(spring + "/student/correct?id=002")
	for pattern, filled := range map[string]struct {
		page   *page
		button string
	}{
		"POST /office/uploads/{upload}":             {staff.get(upload), "Store these changes"},
		"POST /office/calls/{call}/rules":           {staff.get(spring + "/rules"), "Preview the effect"},
		"POST /office/calls/{call}/student/correct": {correction, "Save the correction"},
		"POST /calls/{call}/application":            {bo.get(myApplication), "Save"},
	} {
		_, fields := filled.page.form(filled.button)
		form := regexp.MustCompile(`version=\d+(&|$)`).ReplaceAllString(fields.Encode(), "version=NOW$1")
		for i, row := range rights {
			if row.pattern == pattern {
				f.Add(uint8(i), "id=002", form, pdf, strings.Contains(pattern, "upload"))
			}
		}
	}

	f.Fuzz(func(t *testing.T, route uint8, query, form, content string, inParts bool) {
		s.t, staff.t, bo.t = t, t, t
		row, v := rights[int(route)%len(rights)], staff
		if row.least < officeElsewhere {
			v = bo
		}
		method, path, _ := strings.Cut(strings.NewReplacer("/office/uploads/{upload}", upload, "{call}", "spring",
			"{round}", "1", "{job}", "J", "{file}", "waiting.csv", "{$}", "").Replace(row.pattern), " ")
		form = strings.Replace(form, "NOW", s.query("SELECT max(id) FROM erasmus.log"), 1)
		contentType, body := formType, io.Reader(strings.NewReader(form))
		if inParts {
			fields, _ := url.ParseQuery(form)
			contentType, body = multipartOf(t, fields, cmp.Or(fields.Get("file"), "s.csv"), content)
		}
		parameters, _ := url.ParseQuery(query) // what is garbled is left out

		p := v.send(method, path+"?"+parameters.Encode(), contentType, body)
		shown := p.follow()
		if p.status >= 500 || strings.Contains(s.log.String(), "level=ERROR") {
			t.Fatalf("%s got status %d:\n%s", row.pattern, p.status, s.log.String())
		} else if shown.header.Get("Content-Disposition") == "" && strings.Contains(shown.body, markup) {
			t.Fatalf("%s shows text as markup:\n%s", row.pattern, shown.body)
		}
		s.log.Reset()

		endsSomething := regexp.MustCompile(`POST .*(signout|delete|discard|unpublish|unanswered|/staff)`)
		if requests++; requests%300 == 0 || p.status == 303 && endsSomething.MatchString(row.pattern) {
			if s.query("SELECT count(*) FROM report.rounds WHERE call = 'spring'") != "0" {
				s.erasmus("verify", "--call", "spring")
			}
			startSeason()
		}
	})
}
