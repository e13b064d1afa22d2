package cli

import (
	"fmt"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
)

// rowWayOut is what follows the message of a problem between two rows.
//
//nolint:errorlint // withWayOut does the unwrapping
func rowWayOut(err error) string {
	const duplicates = "say which row counts with --duplicates first-row or last-row"
	switch e := err.(type) {
	case intake.RepeatedIDError:
		if e.MayBeRows {
			return ", named with --column order=HEADER; if a form was sent twice, " + duplicates
		}
		return ", or " + duplicates
	case intake.EqualOrderError:
		return ", or " + duplicates
	case intake.DisagreementError:
		if e.IsKept {
			return ", or keep every value with --column " + naming(call.RoleKeep, e.Column)
		}
	case intake.RepeatedCodeError:
		if e.HasOtherColumns {
			return ", as --column code=HEADER --column code=HEADER does from two columns"
		}
	}
	return ""
}

// warningWayOut is what follows the message of a warning or a notice.
//
//nolint:errorlint // withWayOut does the unwrapping
func warningWayOut(err error) string {
	switch e := err.(type) {
	case intake.KeptUniversitiesWarning:
		return "; if it is a choice, name all the choices, best first, with --column choice=HEADER for each, " +
			"and if not, pass --column " + naming(call.RoleKeep, e.Column)
	case intake.KeptPlacesWarning:
		return ", and if not, pass --column " + naming(call.RoleKeep, e.Column)
	case intake.RankAsScoreWarning:
		return "; if the lowest should, pass --column " + naming(call.RoleRank, e.Column)
	case intake.CounterWarning:
		return "; if that is the id, pass --column " + naming(call.RoleID, e.Other)
	case intake.DirectionWarning:
		return fmt.Sprintf("; pass --column %s for the lowest first, or --column %s for the highest",
			naming(call.RoleRank, e.Column), naming(call.RoleScore, e.Column))
	case intake.KeptScoreWarning, intake.TwoNamesWarning:
		return "; name the right one with --column score=HEADER"
	case intake.UnusedWordNotice:
		return "; to make it that, pass --column " + naming(e.Role, e.Column)
	case textfile.UnsureCodePage:
		return ", or name its code page with --encoding"
	}
	return ""
}

// naming is the value of a --column that gives a column a role. It quotes no header that a shell could misread.
func naming(role call.Role, column refusal.Column) string {
	isPlain := func(extra string) bool {
		isOther := func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(extra, r)
		}
		return column.Header != "" && len(column.Header) < 40 && !strings.ContainsFunc(column.Header, isOther)
	}
	switch {
	case isPlain("_-."):
		return fmt.Sprintf("%s=%s", role, column.Header)
	case isPlain("_-. ()/"):
		return fmt.Sprintf(`%s="%s"`, role, column.Header)
	case column.File != "":
		return fmt.Sprintf("%s=HEADER", role) // a letter would be the main file's
	}
	return fmt.Sprintf("%s=%s", role, column.Letter)
}
