package web_test

import (
	"net/url"
	"strings"
	"testing"

	"erasmus/internal/mail/mailtest"
)

// everythingSeen is every page and refusal that some students can get without changing anything, and their mail.
func everythingSeen(s *site, students ...*visitor) string {
	s.t.Helper()
	var seen strings.Builder
	seen.WriteString(s.query("SELECT count(*) FROM erasmus.mail"))
	for _, v := range students {
		for _, path := range []string{"/", myApplication, myResult, myResult + "?round=2", "/calls/spring/results"} {
			seen.WriteString(v.get(path).body)
		}
		for _, round := range []string{"3", "4", "9"} {
			for _, answer := range []string{"accept", "withdraw"} {
				seen.WriteString(v.answer(answer, round, "OSLO").is(409).body)
			}
		}
	}
	return seen.String()
}

func TestADraftChangesNothingThatAStudentCanSee(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	anna, bo := s.student("anna"), s.student("bo")
	anna.apply("C1", "OSLO", "ROMA").is(303)
	bo.apply("C1", "OSLO", "ROMA").is(303)
	before := everythingSeen(s, anna, bo)
	s.erasmus("allocate")
	anna.answer("accept", "1", "OSLO").is(409).lacks("Oslo")
	if everythingSeen(s, anna, bo) != before {
		t.Error("the first draft shows")
	}

	s.erasmus("publish", "--public")
	anna.answer("accept", "1", "OSLO").is(303)
	before = everythingSeen(s, anna, bo)
	s.erasmus("pin", "001", "WIEN", "--reason", "secret reason")
	s.erasmus("allocate")
	s.erasmus("exclude", "002", "OSLO", "--reason", "secret reason")
	s.erasmus("allocate", "--fresh")
	if everythingSeen(s, anna, bo) != before {
		t.Error("a later draft shows")
	}
	bo.get(myResult).is(200, "a seat at Sapienza (ROMA), your choice 2").lacks("Άλφα", "001")
}

func TestAnUndonePinShowsOnlyOnceItIsPublished(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, _, _, di := newDraft(s)
	s.erasmus("pin", "001", "OSLO", "--reason", "appeal")
	s.erasmus("pin", "004", "WIEN", "--reason", "appeal")
	s.erasmus("allocate")
	s.erasmus("publish")
	di.answer("accept", "2", "WIEN").is(303)
	before := everythingSeen(s, anna, di)
	s.erasmus("pin", "001", "OSLO", "--undo", "--reason", "wrong")
	s.erasmus("pin", "004", "WIEN", "--undo", "--reason", "wrong")
	s.erasmus("allocate")
	if everythingSeen(s, anna, di) != before {
		t.Error("the change shows")
	}
	anna.answer("accept", "2", "OSLO").is(303, "You have accepted")
	s.erasmus("allocate")
	s.erasmus("publish")
	di.get(myResult).is(200, "You have no seat", "the office took back its decision")
	s.expect("SELECT string_agg(student, ' ' ORDER BY student) FROM report.log WHERE action = 'lapse'", "001 004")
}

func TestAResultMentionsNoRoundThatWasNeverPublished(t *testing.T) {
	t.Parallel()
	s := newSeason(t)
	s.erasmus("import", file(t, "c.csv", "id,score\n004,99\n"), "--call", "spring")
	s.erasmus("allocate", "--fresh")
	s.erasmus("publish", "--public")
	if letter := s.erasmus("explain", "001"); !strings.Contains(letter, "Your seat of round 1") {
		t.Fatalf("the office is not told of it either:\n%s", letter)
	}
	s.student("anna").get(myResult).is(200, "Sapienza").lacks("round 1", "was not kept")
	s.visitor().get("/calls/spring/results").is(200, "Round 2", "001").lacks("Round 1", "Άλφα", "example.org")
}

func TestThePublicPageLastsOnlyAsLongAsItsPublication(t *testing.T) {
	t.Parallel()
	s := newSeason(t)
	anyone, boss := s.visitor(), s.signIn("o@example.org", manager)
	anyone.get("/calls/spring/results").is(404)
	s.erasmus("publish")
	anyone.get("/calls/spring/results").is(404)
	boss.get(spring + "/online").press("Add a public page, by id only").is(303)
	anyone.get("/calls/spring/results").is(200, "Round 1")
	s.erasmus("unpublish", "--reason", "wrong")
	anyone.get("/calls/spring/results").is(404)

	s.erasmus("calls", "delete", "spring", "--yes")
	s.importCall("spring", strings.ReplaceAll(students, "001", "777"))
	s.erasmus("allocate")
	s.erasmus("publish", "--public")
	anyone.get("/calls/spring/results").is(200, "777")
}

func TestAStalePageNeverGivesUpAnotherSeat(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, bo, _, di := newDraft(s)
	unpublished := bo.get(myResult)
	s.erasmus("publish")
	unpublished.press("Yes, withdraw").is(409, "The results have changed")
	old := bo.get(myResult).is(200, "Sapienza")
	twice := anna.get(myResult)
	twice.press("Yes, give up this seat").is(303, "You have declined")
	twice.press("Yes, give up this seat").is(303).lacks("You are offered", "This is your seat")
	s.expect("SELECT count(*) FROM report.log WHERE action = 'decline'", "1")
	s.erasmus("allocate")
	s.erasmus("publish")

	old.press("Yes, give up this seat").is(409, "The results have changed", "Universitetet i Oslo")
	old.press("Yes, withdraw").is(409)
	twice.press("Yes, give up this seat").is(409)
	bo.answer("decline", "2", "ROMA").is(409)
	bo.post(myAnswer, url.Values{"answer": {"decline"}}).is(409)
	bo.answer("pin", "2", "OSLO").is(422)
	di.answer("accept", "2", "").is(409)
	s.expect("SELECT count(*) FROM erasmus.decisions WHERE until IS NULL", "1")
}

func TestStudentsAnswerUntilTheDeadlineAndWithdrawAtAnyTime(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, bo, _, _ := newDraft(s)
	s.erasmus("publish", "--answer-by", farOff)
	anna.answer("decline", "1", "OSLO").is(303)
	s.erasmus("allocate") // which gives her seat to Bo
	anna.answer("accept", "1", "OSLO").is(303, "You have accepted the seat")
	s.erasmus("deadline", "now")
	anna.answer("decline", "1", "OSLO").is(409, "The deadline for answers was")
	bo.get(myResult).lacks("Accept").press("Yes, withdraw").is(303, "Your application is withdrawn.").lacks("offered")
	s.erasmus("deadline", farOff)
	s.erasmus("open", "--until", farOff, "--student", "002")
	bo.answer("wait", "1", "ROMA").is(409)
	bo.apply("C1", "ROMA").is(409, "Only the Erasmus office can bring it back.")
	s.erasmus("respond", "accept", "002")
	bo.get(myResult).is(200, "You have accepted the seat at Sapienza")
}

func TestTakingARoundBackRestoresTheOneBeforeWithItsAnswers(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, bo, cem, _ := newDraft(s)
	s.erasmus("publish")
	anna.answer("accept", "1", "OSLO").is(303)
	s.erasmus("exclude", "001", "OSLO", "--reason", "a mistake")
	s.erasmus("allocate")
	s.erasmus("publish")
	bo.answer("accept", "2", "OSLO").is(303)
	cem.answer("withdraw", "2", "WIEN").is(303)

	s.signIn("o@example.org", manager).get(spring+"/online").fill("Reason", "the wrong Anna").press("Take it back").
		is(303, "Took back round 2, with 1 answer; students now see round 1.")
	s.expect("SELECT string_agg(student || ' ' || university, ', ') FROM report.log WHERE action = 'void'", "002 OSLO")
	s.expect("SELECT count(*) FROM erasmus.mail WHERE round = 2 AND kind = 'result'", "0")
	s.expect("SELECT string_agg(student_no::text, ' ' ORDER BY student_no) FROM erasmus.mail WHERE kind = 'taken "+
		"back'", "1 2")
	anna.get(myResult).is(200, "You have accepted the seat at Universitetet i Oslo")
	bo.get(myResult).is(200, "You are offered a seat at Sapienza")
	bo.answer("accept", "2", "OSLO").is(409)
	s.erasmus("exclude", "001", "OSLO", "--undo", "--reason", "corrected")
	s.erasmus("allocate")
	s.erasmus("publish")
	if got, want := s.seats(), "OSLO accepted, ROMA offered, - withdrawn, - unplaced"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOnlyThoseWhoWereToldAndNeverAnsweredAboutTheirSeatAreWithdrawn(t *testing.T) {
	t.Parallel()
	s, smtp := newMailingSite(t, mailtest.Options{Recipient: refusing("cem@example.org")})
	anna, bo, _, di := newDraft(s)
	s.erasmus("publish")
	anna.answer("withdraw", "1", "OSLO").is(303)
	bo.answer("wait", "1", "ROMA").is(303)
	di.answer("wait", "1", "").is(303)
	s.erasmus("seats", "ROMA", "2")
	s.erasmus("allocate") // all three move up
	s.erasmus("publish")
	s.erasmus("import", file(t, "c.csv", "id,E-mail\n004,none\n"), "--call", "spring")
	s.erasmus("deadline", "now")
	s.awaitMail()
	s.expect("SELECT string_agg(student, ' ' ORDER BY student) FROM report.unanswered", "002 003 004")

	boss := s.signIn("o@example.org", manager)
	list := boss.get(spring+"/online").click("Withdraw the silent…").is(200, "1 student would be withdrawn",
		"for lack of a usable address: student 004", "no mail about the result reached them in time: student 003")
	s.erasmus("respond", "wait", "002")
	list.press("Withdraw 1 student").is(409, "There is nobody to withdraw.")

	s.erasmus("import", file(t, "c.csv", "id,E-mail\n003,cem2@example.org\n"), "--call", "spring")
	boss.get(spring).is(200, "Some mail has failed").click("See whose, and why").is(200, "no such mailbox").
		press("Send the failed mail again").is(303)
	smtp.Take(t, "cem2@example.org", "There is a result")
	s.awaitMail()
	boss.get(spring+"/online/unanswered").is(200, "There is nobody to withdraw.") // since he has had no time
	s.erasmus("deadline", "now")
	boss.get(spring+"/online/unanswered").press("Withdraw 1 student").is(303, "Withdrew 1 student")
	smtp.Take(t, "cem2@example.org", "is withdrawn")
}

func TestStaffSeeAStudentsPagesAndCannotActForThem(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	boss := s.signIn("o@example.org", manager)
	boss.get("/office").press("Try the examples").press("Create the call")
	boss.get("/office/calls/example").click("Next step Open applications").click("Markos Zeta 01850").
		is(200, "as student 01850 would", "Your certified level of English", "You qualify")
	s.erasmus("allocate", "--ties", "order", "--call", "example")
	look := boss.get("/office/calls/example/student?id=00380").click("See as the student")
	look.click("Result").is(200, "There are no results to show yet.")
	s.erasmus("publish", "--call", "example")
	result := look.click("Result").is(200, "ranks you 61 of 200", "Nothing can be stored from here.")
	if strings.Contains(look.body+result.body, `action="/calls/`) {
		t.Error("a form leads to the student's own routes")
	}
	boss.post("/calls/example/answer?id=00380", url.Values{"answer": {"withdraw"}, "round": {"1"}}).is(404)
}

func TestTheLanguageIsTheBrowsersUntilItIsSwitched(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	anna, _, _, _ := newDraft(s)
	s.erasmus("publish", "--answer-by", "2999-05-01 12:00")
	anna.header.Set("Accept-Language", "fr-CH, el-GR;q=0.9, en;q=0.8")
	anna.get(myResult).is(200, "Τα μόριά σας είναι 97,5", "Είχε 1 θέση", "1 Μαΐου 2999, ώρα 12:00").
		press("English").is(303, "Your score is 97.5", "It had 1 seat")
	for _, back := range []string{
		"https://elsewhere.example/", "//elsewhere.example", `/\elsewhere.example`, "/%2Felsewhere.example",
	} {
		sent := anna.send("POST", "/language", formType, strings.NewReader("back="+url.QueryEscape(back)))
		if to := sent.header.Get("Location"); to[0] != '/' || strings.HasPrefix(to, "//") || strings.Contains(to, `\`) {
			t.Errorf("%s leads to %s", back, to)
		}
	}
}

func TestTheRulesFormKeepsTheStudentsForm(t *testing.T) {
	t.Parallel()
	s := newSite(t).open()
	rules := s.signIn("o@example.org", manager).get(spring + "/rules")
	rules.press("Preview the effect").is(303, "These are the rules that the call has already.")
	rules.fill("Column for answer 5", "E-mail").press("Preview the effect").is(422, "may not ask for the column")
	rules.fill("Question 5", "Do you need a grant?").fill("Column for answer 5", "Grant").
		fill("Kind of answer 5", "One of some options").press("Preview the effect").is(422).
		errorAt("Options of question 5", "needs its options").
		fill("Options of question 5", "yes\nno").press("Preview the effect").press("Save these rules").is(303)
	s.student("anna").get(myApplication).is(200, "Spring 2027", "Months abroad", "Do you need a grant? (optional)")
}
