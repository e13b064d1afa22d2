package call_test

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"erasmus/internal/call"
)

func TestADeadlineIsOneInstantThatIsNotPast(t *testing.T) {
	athens, err := time.LoadLocation("Europe/Athens")
	if err != nil {
		t.Fatal(err)
	}
	now := time.Date(2027, 1, 10, 12, 0, 0, 0, time.UTC)
	for text, want := range map[string]string{
		"now":                       "2027-01-10T12:00:00Z",
		"2027-03-01 23:59":          "2027-03-01T21:59:00Z",
		"2027-07-01T23:59":          "2027-07-01T20:59:00Z",
		"2027-03-01T23:59:00+01:00": "2027-03-01T22:59:00Z",
		"2027-01-10 13:59":          "is in the past; it is now 10 Jan 2027, 14:00 EET",
		"2027-03-28 03:30":          "when the clocks change",
		"2027-10-31 03:30":          "when the clocks change",
		"2027-03-01":                "is no date and time",
		"01/03/2027 23:59":          "is no date and time",
		"2027-02-30 12:00":          "is no date and time",
	} {
		deadline, err := call.ParseDeadline(text, athens, now)
		got := deadline.UTC().Format(time.RFC3339)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
