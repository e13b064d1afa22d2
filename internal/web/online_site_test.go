package web_test

import (
	"net/url"
	"regexp"
	"testing"

	"erasmus/internal/access"
	"erasmus/internal/mail"
	"erasmus/internal/mail/mailtest"
	"erasmus/internal/postgres/dbtest"
	"erasmus/internal/web"
)

const (
	hosts = "code,name,seats,Country,Level,Contact\n" +
		"OSLO,Universitetet i Oslo,1,Norway,C1,secret-contact\n" +
		"ROMA,Sapienza,1,Italy,B1,secret-contact\n" +
		"WIEN,Universität Wien,2,Austria,B1,secret-contact\n"
	registry = "id,name,E-mail,GPA,Remark\n" +
		"001,Άννα Άλφα,Anna@Example.org,9.25,secret-remark\n" +
		"002,Bo Beta,bo@example.org,8,secret-remark\n" +
		"003,Cem Gamma-Öz,cem@example.org,7,secret-remark\n" +
		"004,Di Delta,di@example.org,6,secret-remark\n"
	form = `title = "Spring 2027"
notes = "Read <this> first."
timezone = "Europe/Athens"
show = ["Country"]
max_choices = 3
points = [{name = "Grades", formula = '[GPA] * 10'}, {name = "Language", formula = 'CEFR([English])'}]
require = [{formula = 'CEFR([English]) >= CEFR(university[Level])', reason = "It asks for better English."}]
question = [
  {column = "English", label = "Level of English", options = ["B1", "B2", "C1"], required = true},
  {column = "Months", label = "Months abroad", type = "number"},
  {column = "Motive", label = "Why"},
  {column = "CV", label = "Your CV", type = "file"},
]
`
	pdf = "%PDF-1.7 of a student"

	myApplication = "/calls/spring/application"
	myResult      = "/calls/spring/result"
	myAnswer      = "/calls/spring/answer"
	farOff        = "2999-01-01 12:00"
)

// newMailingSite is a site that sends its mail through a server of its own.
func newMailingSite(t *testing.T, options mailtest.Options) (*site, *mailtest.Server) {
	t.Helper()
	smtp, databaseURL := mailtest.Start(t, options), dbtest.URL(t)
	return newSiteOn(t, databaseURL, sendingThrough(t, smtp, databaseURL)), smtp
}

func sendingThrough(t *testing.T, smtp *mailtest.Server, databaseURL string) func(*web.Config) {
	t.Helper()
	server, err := mail.ParseServer("smtp://"+smtp.Address, "Erasmus Office <erasmus@example.org>")
	must(t, err)
	pool := dbtest.Open(t, databaseURL)
	return func(c *web.Config) { c.Mail = mail.New(pool, server, c.URL, c.Log) }
}

// open makes the call spring from the registry, and opens it.
func (s *site) open() *site {
	s.t.Helper()
	s.erasmus("invite", file(s.t, "r.csv", registry), "--universities", file(s.t, "u.csv", hosts),
		"--rules", file(s.t, "rules.toml", form), "--call", "spring")
	s.erasmus("open", "--until", farOff)
	return s
}

func (s *site) student(name string) *visitor {
	s.t.Helper()
	return s.signIn(access.Address(name+"@example.org"), access.Rights{})
}

func (v *visitor) apply(english string, choices ...string) *page {
	v.t.Helper()
	return v.post(myApplication, url.Values{"choice": choices, "q.English": {english}})
}

func (v *visitor) answer(answer, round, university string) *page {
	v.t.Helper()
	return v.post(myAnswer, url.Values{"answer": {answer}, "round": {round}, "university": {university}})
}

// newDraft has a first round that is not published: Anna has OSLO, Bo ROMA, Cem WIEN, and Di nothing.
func newDraft(s *site) (anna, bo, cem, di *visitor) {
	s.t.Helper()
	s.open()
	anna, bo, cem, di = s.student("anna"), s.student("bo"), s.student("cem"), s.student("di")
	anna.apply("C1", "OSLO", "ROMA").is(303)
	bo.apply("C1", "OSLO", "ROMA").is(303)
	cem.apply("B2", "ROMA", "WIEN").is(303)
	di.apply("B1", "ROMA").is(303)
	s.erasmus("close")
	s.erasmus("allocate")
	return anna, bo, cem, di
}

// seats lists the last round's, by id.
func (s *site) seats() string {
	s.t.Helper()
	return s.query(`SELECT string_agg(coalesce(university, '-') || ' ' || status, ', ' ORDER BY student)
		FROM report.placements WHERE latest`)
}

func codeIn(t *testing.T, m mailtest.Mail) string {
	t.Helper()
	code := regexp.MustCompile(`\b\d{8}\b`).FindString(m.Body)
	if code == "" {
		t.Fatalf("no code in %q", m.Body)
	}
	return code
}
