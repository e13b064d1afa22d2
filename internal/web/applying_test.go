package web_test

import (
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net/url"
	"strings"
	"testing"

	"erasmus/internal/applicant"
)

// sendFile saves the application with a file for the question CV.
func (v *visitor) sendFile(name, content string) *page {
	v.t.Helper()
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	must(v.t, w.WriteField("choice", "ROMA"))
	must(v.t, w.WriteField("q.English", "B2"))
	part, err := w.CreateFormFile("q.CV", name)
	must(v.t, err)
	_, err = io.WriteString(part, content)
	must(v.t, err)
	must(v.t, w.Close())
	return v.send("POST", myApplication, w.FormDataContentType(), &body).follow()
}

const choicesOf = "SELECT string_agg(university, ' ' ORDER BY choice) FROM report.choices WHERE student = "

func TestAStudentSeesOnlyTheColumnsThatTheRulesUse(t *testing.T) {
	t.Parallel()
	p := newSite(t).open().student("anna").get("/").is(200, "Spring 2027", "1 January 2999, 12:00 EET").click("Apply")
	p.is(200, "Read <this> first.", "GPA 9.25", "Grades 92.5", "Country: Norway", "Level: C1",
		"It asks for better English.")
	if strings.Contains(p.body, "secret") || strings.Contains(p.body, "Beta") {
		t.Errorf("the page has what is not the student's to see:\n%s", p.body)
	}
}

func TestABadApplicationIsRefusedWithAllThatWasTyped(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna := s.student("anna")
	for form, want := range map[string]string{
		"q.English=C1":                         "Choose at least one university.",
		"q.English=C1&choice=Sapienza":         "There is no university Sapienza",
		"q.English=C1&choice=ROMA&choice=ROMA": "was on your list twice",
		"q.English=B2&choice=OSLO":             "Universitetet i Oslo (OSLO) is not open to you.",
		"choice=ROMA":                          "Level of English: This needs an answer.",
		"q.English=C2&choice=ROMA":             "Choose one of the options.",

		"q.English=C1&choice=ROMA&choice=OSLO&choice=WIEN&choice=X":      "You can choose only 3 universities.",
		"q.English=C1&choice=ROMA&q.Months=1,250":                        "Months abroad: Write a number",
		"q.English=C1&choice=ROMA&q.Motive=" + strings.Repeat("x", 5001): "at most 5,000 characters",
	} {
		values, err := url.ParseQuery(form)
		must(t, err)
		anna.post(myApplication, values).is(422, "Your changes are not saved.", want).lacks("Receipt")
	}
	p := anna.post(myApplication, url.Values{"choice": {"WIEN", "ROMA"}, "q.Motive": {"<b>Art</b>"}}).is(422).
		errorAt("Level of English", "needs an answer")
	s.expect("SELECT students FROM report.calls", "0")
	p.fill("Level of English", "B1").press("Save").is(303, "Receipt: saved on")
	s.expect(choicesOf+"'001'", "WIEN ROMA")
	s.expect("SELECT kept[6] FROM erasmus.applications", "<b>Art</b>")
}

func TestANumberIsStoredSoThatItReadsInOneWay(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna := s.student("anna")
	for _, test := range []struct{ language, typed, stored, shown string }{
		{"en", "8.125", "8.1250", "8.1250"}, {"el", "1,250", "1.2500", "1,2500"}, {"en", "-3,5", "-3.5", "-3.5"},
	} {
		anna.header.Set("Accept-Language", test.language)
		p := anna.post(myApplication, url.Values{"choice": {"ROMA"}, "q.English": {"B1"}, "q.Months": {test.typed}}).
			is(303)
		s.expect("SELECT kept[5] FROM erasmus.applications", test.stored)
		if got := p.value("Months abroad"); got != test.shown {
			t.Errorf("%s is shown as %s", test.typed, got)
		}
	}
}

func TestAFileGoesByItsContentAndOnlyToItsOwnerAndTheStaff(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna, bo := s.student("anna"), s.student("bo")
	anna.sendFile("cv.pdf", "<script>").is(422, "Choose your file again").errorAt("Your CV", "no PDF, JPEG or PNG")
	anna.sendFile("cv.pdf", pdf+strings.Repeat(" ", applicant.MaxFileBytes)).is(422).
		errorAt("Your CV", "more than 10 MB")
	s.expect("SELECT count(*) FROM erasmus.files", "0")

	anna.sendFile("βιογραφικό.html", pdf).is(303)
	got := anna.apply("B2", "WIEN").is(303).click("βιογραφικό.html.pdf")
	if got.body != pdf || !strings.HasPrefix(got.header.Get("Content-Disposition"), "attachment") {
		t.Errorf("got %q with %v", got.body, got.header)
	}
	bo.get("/calls/spring/file?column=CV&id=001&student=001").is(404)
	bo.get(spring + "/student/file?id=001&column=CV").is(403)
	if got := s.signIn("v@example.org", viewer).get(spring + "/student?id=001").
		click("βιογραφικό.html.pdf"); got.body != pdf {
		t.Errorf("the staff get %q", got.body)
	}
	anna.sendFile("βιογραφικό.html", pdf+" 2").is(303)
	s.expect("SELECT length(content) FROM erasmus.files", fmt.Sprint(len(pdf)+2))
}

func TestAStudentCannotChangeWhatTheOfficeHasSuppliedOrCorrected(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna := s.student("anna")
	anna.post(myApplication, url.Values{
		"choice": {"OSLO"}, "q.English": {"C1"}, "q.GPA": {"10"}, "q.E-mail": {"x@example.org"}, "id": {"002"},
	}).is(303)
	s.expect("SELECT student || ' ' || array_to_string(kept[1:3], ' ') FROM erasmus.applications",
		"001 Anna@Example.org 9.25 secret-remark")

	// The registry's blank erases nothing, and repeating her answer takes nothing from her.
	s.erasmus("invite", file(t, "r.csv", "id,E-mail,English\n001,anna@example.org,\n002,,B1\n"), "--call", "spring")
	s.erasmus("import", file(t, "c.csv", "id,English\n001,C1\n"), "--call", "spring")
	anna.apply("B2", "OSLO", "ROMA").is(303) // OSLO is closed to her now, but is not new
	s.erasmus("import", file(t, "c.csv", "id,English\n001,B1\n"), "--call", "spring")
	anna.apply("C1", "ROMA").is(422, "You can no longer change this.", "From the office's records")
	anna.get(myApplication).press("Save").is(303)
	s.student("bo").apply("C1", "ROMA").is(422, "You can no longer change this.")

	cem := s.student("cem")
	cem.apply("C1", "ROMA").is(303)
	s.signIn("o@example.org", manager).get(spring+"/student/correct?id=003").fill("English", "").
		press("Save the correction").is(303)
	cem.post(myApplication, url.Values{"choice": {"ROMA"}, "q.Motive": {"Art"}}).is(303)
	cem.apply("C1", "ROMA").is(422, "You can no longer change this.")
}

func TestAStaleTabOverwritesNothingAndADoubleTapSavesOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna := s.student("anna")
	first := anna.get(myApplication).fill("Level of English", "C1").press("Update my points").
		press("Add: Sapienza").is(200, "Not saved")
	second := anna.get(myApplication).fill("Level of English", "B1").press("Update my points").
		press("Add: Universität Wien")
	s.expect("SELECT students FROM report.calls", "0")

	first.press("Save").is(303)
	first.press("Save").is(303, "Receipt")
	told := second.press("Save").is(409, "changed in another tab", "Not saved")
	s.expect(choicesOf+"'001'", "ROMA")
	s.expect("SELECT count(*) FROM erasmus.mail", "1")
	told.press("Save").is(303)
	s.expect(choicesOf+"'001'", "WIEN")
}

func TestWhoMayApplyAfterAPublication(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, bo, _, di := newDraft(s)
	anna.apply("C1", "WIEN").is(409, "Your changes are not saved.", "Applications are closed.")
	s.erasmus("publish")
	s.erasmus("invite", file(t, "r.csv", "id,E-mail,GPA\n005,eli@example.org,10\n"), "--call", "spring")
	s.erasmus("open", "--until", farOff)

	s.student("eli").apply("C1", "OSLO", "WIEN").is(303).get(myResult).is(200, "You applied after the latest results")
	bo.apply("C1", "WIEN").is(409, "You have a seat")
	di.apply("C1", "ROMA").is(422, "You can no longer change this.")
	di.get(myApplication).is(200, "You can change your choices until").press("Add: Universität Wien").press("Save").
		is(303)

	anna.answer("accept", "1", "OSLO").is(303)
	s.erasmus("open", "--until", farOff, "--student", "001")
	asked := anna.apply("C1", "WIEN").is(422, "Your seat at Universitetet i Oslo (OSLO) is no longer on your list.")
	anna.post(myApplication, url.Values{"choice": {"WIEN"}, "give-up": {"ROMA"}}).is(422)
	s.expect(choicesOf+"'001'", "OSLO ROMA")
	asked.tick("I give up my seat").press("Save").is(303).get(myResult).is(200, "You have declined the seat").
		lacks("You keep")
	s.erasmus("allocate")
	if got, want := s.seats(), "WIEN offered, ROMA offered, WIEN offered, - unplaced, OSLO offered"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheOfficesSheetNeitherWithdrawsNorBlanksAnApplicationFromTheBrowser(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	s.student("anna").apply("C1", "OSLO").is(303)
	for range 2 {
		s.erasmus("import", file(t, "p.csv", "id,E-mail,English,choice 1\n001,,,\n002,,,ROMA\n003,,,WIEN\n004,,,\n"),
			"--call", "spring")
	}
	s.expect("SELECT count(*) FROM erasmus.usable_addresses", "4")
	s.expect("SELECT kept[4] || cardinality(choices) FROM erasmus.applications WHERE student = '001'", "C11")
	s.erasmus("import", file(t, "p.csv", "id,choice 1\n002,ROMA\n"), "--call", "spring", "--replace")
	s.expect("SELECT string_agg(student, ' ') FROM report.log WHERE action = 'withdraw'", "003")
}

func TestAReceiptIsNeverShownForChoicesThatTheOfficeHasReplaced(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna := s.student("anna")
	anna.apply("C1", "OSLO").is(303)
	s.signIn("o@example.org", manager).upload(spring+"/import", nil, "p.csv", "id,choice 1\n001,WIEN\n").
		is(303, "This replaces the choices that were saved in the browser by student 001.")
	s.erasmus("import", file(t, "p.csv", "id,choice 1\n001,WIEN\n"), "--call", "spring")
	anna.get(myApplication).is(200, "The office has changed your choices").lacks("Receipt").press("Save").
		is(303, "Receipt")
}

func TestAnAddressLetsInItsOneStudentOfAnOnlineCall(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.importCall("spring", students)
	anna, bo := s.student("anna"), s.student("bo")
	offline, absent := anna.get(myApplication).is(404), anna.get("/calls/summer/application").is(404)
	if offline.body != strings.ReplaceAll(absent.body, "summer", "spring") {
		t.Errorf("the two differ:\n%s\n%s", offline.body, absent.body)
	}
	s.erasmus("open", "--until", farOff)
	anna.get(myApplication).is(200, "The office has your application.")

	s.erasmus("import", file(t, "c.csv", "id,E-mail\n002,ANNA@example.org\n"), "--call", "spring")
	anna.get("/").is(200, "Nothing here for you yet")
	anna.apply("", "WIEN").is(404)
	bo.get(myApplication).is(404)
	s.signIn("o@example.org", manager).get(spring+"/online").
		is(200, "Students 001 and 002 cannot sign in, since they share the address anna@example.org.")
}

func TestWithMoreUniversitiesThanAPageHoldsTheServerSearches(t *testing.T) {
	t.Parallel()
	s, many := newSite(t), hosts
	for i := range 1200 {
		many += fmt.Sprintf("U%d,École %04d,1,France,B1,\n", i, i)
	}
	s.erasmus("invite", file(t, "r.csv", registry), "--universities", file(t, "u.csv", many), "--call", "spring")
	s.erasmus("open", "--until", farOff)
	s.student("anna").get(myApplication).is(200, "Universities found: 1203", "Search to find them").lacks("École 1199").
		fill("Search by name", "ECOLE 1199").press("Search").is(200, "Universities found: 1").
		press("Add: École 1199").press("Save").is(303)
	s.expect(choicesOf+"'001'", "U1199")
}
