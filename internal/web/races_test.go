package web_test

import (
	"fmt"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"
)

// crowd opens a call to some students, who all have the same marks but for a tie-break.
func crowd(s *site, size int) []*visitor {
	s.t.Helper()
	var table strings.Builder
	table.WriteString("id,E-mail,score\n")
	for i := range size {
		fmt.Fprintf(&table, "s%d,s%[1]d@example.org,%[1]d\n", i)
	}
	s.erasmus("invite", file(s.t, "r.csv", table.String()), "--universities", file(s.t, "u.csv", hosts),
		"--call", "spring", "--rules", file(s.t, "r.toml", `question = [{column = "Count", type = "number"}]`))
	s.erasmus("open", "--until", farOff)
	all := make([]*visitor, size)
	for i := range all {
		all[i] = s.student(fmt.Sprint("s", i))
	}
	return all
}

func (v *visitor) saveCount(count int) (status int) {
	v.t.Helper()
	form := url.Values{"choice": {"OSLO", "WIEN"}, "q.Count": {fmt.Sprint(count)}}
	return v.send("POST", myApplication, formType, strings.NewReader(form.Encode())).status
}

func TestEveryAcknowledgedSaveIsInTheNextRoundAndNoOther(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*site){
		"close": func(s *site) { s.erasmus("close") },
		"deadline": func(s *site) {
			s.erasmus("open", "--until", time.Now().Add(time.Second).Format(time.RFC3339Nano))
			eventually(s.t, "the deadline",
				func() bool { return s.query("SELECT open_until < now() FROM erasmus.calls") == "true" })
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			students, boss := crowd(s, 6), s.signIn("o@example.org", manager)
			acknowledged := make([]string, len(students))
			var saving sync.WaitGroup
			for i, v := range students {
				saving.Go(func() {
					for count := 1; t.Context().Err() == nil; count++ {
						if status := v.saveCount(count); status != 303 {
							if status != 409 {
								t.Errorf("a save got status %d", status)
							}
							return
						}
						acknowledged[i] = fmt.Sprintf("s%d %d 10%[1]d", i, count)
					}
				})
			}
			eventually(t, "all have applied",
				func() bool { return s.query("SELECT students FROM report.calls") == "6" })
			s.erasmus("allocate")
			s.erasmus("import", file(t, "m.csv", "id,score\ns0,100\ns1,101\ns2,102\ns3,103\ns4,104\ns5,105\n"),
				"--call", "spring")
			boss.get(spring+"/university?code=OSLO").fill("Seats", "2").press("Save the seats").is(303)
			end(s)
			s.erasmus("allocate")
			saving.Wait()

			s.expect(`SELECT string_agg(concat_ws(' ', student, extra->>'Count', score), ', ' ORDER BY student)
				FROM report.placements WHERE latest`, strings.Join(acknowledged, ", "))
			s.expect("SELECT count(*) FROM erasmus.mail",
				s.query("SELECT sum((extra->>'Count')::int) FROM report.placements WHERE latest"))
			s.erasmus("verify", "--round", "1")
			s.erasmus("publish") // which any change since the round would stop
		})
	}
}

func TestASaveThatWaitsForTheOfficeHoldsNoConnectionAndSeesItsChange(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	students := crowd(s, 2*int(s.pool.Config().MaxConns))
	release := s.lock("spring")
	statuses := make(chan int)
	for _, v := range students {
		go func() { statuses <- v.saveCount(1) }()
	}
	for range 20 {
		students[0].get(myApplication).is(200, "Not applied yet")
	}
	s.exec("UPDATE erasmus.calls SET open_until = now()")
	release()
	for range students {
		if status := <-statuses; status != 409 {
			t.Errorf("a save got status %d", status)
		}
	}
	s.expect("SELECT students FROM report.calls", "0")
}

func TestSavesThatWaitForTheOfficeHoldUpNoOtherCall(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	students := crowd(s, 8)
	s.erasmus("invite", file(t, "r.csv", "id,E-mail,score\ns0,s0@example.org,1\n"),
		"--universities", file(t, "u.csv", hosts), "--call", "autumn")
	s.erasmus("open", "--until", farOff, "--call", "autumn")
	release, statuses := s.lock("spring"), make(chan int)
	for _, v := range students {
		go func() { statuses <- v.saveCount(1) }()
	}
	for range 10 {
		students[0].post("/calls/autumn/application", url.Values{"choice": {"OSLO"}}).is(303)
	}
	release()
	for range students {
		if status := <-statuses; status != 303 {
			t.Errorf("a save got status %d", status)
		}
	}
}

func TestASaveWhoseCommitWaitsForALockGivesUp(t *testing.T) {
	s := newSite(t)
	student, status := crowd(s, 1)[0], make(chan int, 1)
	student.saveCount(1)
	release := s.hold("SELECT pg_advisory_xact_lock(id, hashtext('erasmus turn')) FROM erasmus.calls")
	go func() { status <- student.saveCount(2) }()
	t.Parallel() // only now, so that the wait passes while other tests run
	if got := <-status; got != 503 || !strings.Contains(s.log.String(), "lock timeout") {
		t.Errorf("the save got status %d, and the log has %s", got, s.log.String())
	}
	s.log.Reset()
	release()
	s.expect("SELECT count(*) FROM erasmus.mail", "1")
	student.saveCount(2)
	s.expect("SELECT count(*) FROM erasmus.mail", "2")
}

func TestTwoTapsAtOnceMakeOneApplication(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	var tapping sync.WaitGroup
	for _, v := range crowd(s, 8) {
		for range 2 {
			tapping.Go(func() {
				if status := v.saveCount(1); status != 303 {
					t.Errorf("a save got status %d", status)
				}
			})
		}
	}
	tapping.Wait()
	s.expect("SELECT students || ' ' || (SELECT count(*) FROM erasmus.mail) FROM report.calls", "8 8")
}

func TestOneStudentsWorkReadsNoOtherApplication(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	_, _, cem, _ := newDraft(s)
	s.erasmus("publish")
	s.erasmus("open", "--until", farOff, "--student", "003")
	s.exec("ALTER TABLE erasmus.applications DISABLE TRIGGER USER")
	s.exec("DELETE FROM erasmus.applications WHERE student = '001'") // loading the call would now fail
	s.exec("ALTER TABLE erasmus.applications ENABLE TRIGGER USER")
	cem.apply("C1", "OSLO", "WIEN").is(303)
	cem.answer("accept", "1", "WIEN").is(303)
}
