package cli

import (
	"strings"
	"testing"
)

func TestNoticeAfterABarStartsOnACleanLine(t *testing.T) {
	t.Parallel()
	for _, last := range []int64{1, 2} {
		var screen strings.Builder
		term := &terminal{stderr: &screen, showProgress: true}
		term.progress("storing", 1, 2)
		term.progress("storing", last, 2)
		term.note("done")
		if got := screen.String(); !strings.Contains(got, "storing  50%") || !strings.HasSuffix(got, " \rdone\n") {
			t.Errorf("at %d of 2: got %q", last, got)
		}
	}
}
