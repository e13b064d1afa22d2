package access_test

import (
	"testing"

	"erasmus/internal/access"
)

func TestAnAddressIsOnePersonInAnyCase(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]access.Address{
		" Anna.P@Example.ORG ": "anna.p@example.org", "ΆΝΝΑ@example.org": "άννα@example.org",
		"\u212aim@example.org": "\u212aim@example.org", // the Kelvin sign, which is not kim
		"":                     "", "anna": "", "Anna <anna@example.org>": "", "a@example.org,b@example.org": "",
		"a@example.org;b@example.org": "", "a@example.org\nBcc: b": "", "a\u202e@example.org": "", "(null)": "",
	} {
		if got, err := access.ParseAddress(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
