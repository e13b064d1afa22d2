package call_test

import (
	"strings"
	"testing"

	"erasmus/internal/call"
)

func TestDirectoryFindsAUniversityHoweverItIsTyped(t *testing.T) {
	directory := call.NewDirectory(call.Universities{
		{Code: "D  MUNCHEN02", Name: "Technische Universität München"},
		{Code: "I  LAQUILA01", Name: "Università dell'Aquila"},
		{Code: "G  PATRA01", Name: "Πανεπιστήμιο Πατρών"},
		{Code: "A1", Name: "Twin"},
		{Code: "A2", Name: "Twin"},
	})
	for text, want := range map[string]call.UniversityNo{
		"d munchen02": 1, "DMUNCHEN02": 1, "D\u00a0MUNCHEN02": 1, "TECHNISCHE UNIVERSITAT MUNCHEN": 1,
		"Università dell&#39;Aquila": 2, "universita dell’aquila": 2, "ΠΑΝΕΠΙΣΤΗΜΙΟ ΠΑΤΡΩΝ": 3, "a2": 5,
	} {
		if got, err := directory.Find(text); got != want {
			t.Errorf("%q: got %d, %v, want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"twin": "could be Twin (A1) or Twin (A2)", "D MUNCHEN01": "did you mean Technische",
		"Reykjavik": "write a code or a name", "Technische Universität Wien": "write a code",
		"Tiwn":  "did you mean Twin",
		"Tokyo": "write a code", "A3": "write a code",
	} {
		if got, err := directory.Find(text); got != call.None || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %d, %v, want %q", text, got, err, want)
		}
	}
}
