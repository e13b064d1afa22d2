package cli

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/intake/contest"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// fileWayOut words a refusal about a file for the command line. It returns "" if the plain message serves.
//
//nolint:errorlint // withWayOut does the unwrapping
func fileWayOut(err error) string {
	if wayOut := cmp.Or(plainWayOut(err), rowWayOut(err), warningWayOut(err)); wayOut != "" {
		return err.Error() + wayOut
	}
	switch e := err.(type) {
	case intake.WrongOptionError:
		return "wrong option: " + e.File + wrongOptions[e.Option]
	case intake.NoUniversitiesError:
		message := e.Error() + "; give one with --universities FILE, or on another sheet, " +
			"with the columns code (or name) and seats"
		if e.Possible && e.UnknownCall == "" {
			message += ", or amend a call with --call"
		}
		return message
	case intake.MayBeAmendmentError:
		if e.UnknownCall == "" {
			return e.Error() + " with --call"
		}
	case intake.WarningsError:
		return e.Error() + ", and --fail-on-warning allows none"
	case intake.AmbiguousSheetError:
		if flag := map[intake.Contents]string{intake.Universities: "--universities", intake.Joined: "--join"}[e.Wanted]; flag != "" {
			return e.Error() + "; save the right one by itself and pass it to " + flag
		}
		return e.Error() + "; choose one with --sheet NAME"
	case intake.MissingRoleError:
		return missingRoleWayOut(e)
	case intake.ShapeError:
		return fmt.Sprintf("%v; choose with --shape %s or --shape grid", e, e.Other)
	case intake.ScoreForRanksError:
		return fmt.Sprintf("%v; if it has ranks, pass --column %s, and if it is neither, --column %s",
			e, naming(call.RoleRank, e.Column), naming(call.RoleKeep, e.Column))
	case intake.AmbiguousRoleError:
		if e.CanOverride {
			column := e.Columns[0]
			if column.File != "" {
				return fmt.Sprintf("%v; choose one, as in --column %s", e, naming(e.Role, column))
			}
			return fmt.Sprintf("%v; choose one, as in --column %s=%s", e, e.Role, column.Letter)
		}
	case intake.OverrideError:
		return overrideWayOut(e)
	case intake.ChoiceColumnsError:
		return e.Error() + choiceColumnsWaysOut[e.Problem]

	case textfile.MixedEncodingsError:
		return e.Error() + ", or pass --encoding"
	case textfile.UnknownCodePageError:
		return e.Error() + ", or name its code page with --encoding (such as windows-1250)"

	case contest.BoundsError:
		if e.Strict {
			return fmt.Sprintf("%s is %s; under --strict it must be a whole number from %d to %d",
				e.What, usertext.Quote(e.Word), e.Low, e.High)
		}
	case contest.EqualScoreError:
		return e.Error() + ", and --strict allows no equal scores"
	case contest.RepeatError:
		return e.Error() + ", which --strict does not allow"
	}
	return ""
}

var (
	wrongOptions = map[intake.Option]string{
		intake.TableOptions: " is an erasmus.in, and --universities, --column, --sheet and --skip-invalid " +
			"are for tables only",
		intake.RowOptions: " is an erasmus.in, and --join, --shape, --duplicates, --hidden and --skip-unknown " +
			"are for tables only",
		intake.StrictOption: " is a table, and --strict is for an erasmus.in only",
		intake.SheetOption:  " is no workbook, so --sheet does not apply",
	}
	missingRoleWaysOut = map[call.Role]string{
		call.RoleID: "name it with --column id=HEADER, or number the students with --column id=row",
		call.RoleScore: "name it with --column score=HEADER, or with --column rank=HEADER if the lower is better, " +
			"or draw lots with --column score=none",
		call.RoleOrder:  "name it with --column order=HEADER",
		call.RoleChoice: "name them, best first, with --column choice=HEADER for each",
		call.RoleCode:   "name it with --column code=HEADER or --column university=HEADER",
		call.RoleSeats:  "name it with --column seats=HEADER",
	}
	choiceColumnsWaysOut = map[intake.ChoiceColumnsProblem]string{
		intake.PlaceIsUnclear:       "; name all the choices, best first, with --column choice=LETTER for each",
		intake.FirstChoiceIsMissing: ", or name the columns with --column choice=LETTER",
		intake.PlaceIsMissing: ", or name all the choices with --column choice=LETTER for each, " +
			"or leave it with --column keep=LETTER",
		intake.UniversityIsRepeated: ", or pass --shape grid, and --column choice=LETTER for each column that ranks one",
		intake.HeaderLooksMisspelt:  ", or name all the choices with --column choice=LETTER for each",
	}
)

func overrideWayOut(e intake.OverrideError) string {
	switch e.Problem {
	case intake.ColumnHasARole:
		return fmt.Sprintf("--column names column %s twice; give it one role", e.Columns)
	case intake.RoleHasAColumn:
		return fmt.Sprintf("--column gives the role %s to two columns; give it to one", e.Override.Role)
	default:
		return fmt.Sprintf("--column %s: %v", e.Override.Role, e)
	}
}

func missingRoleWayOut(e intake.MissingRoleError) string {
	wayOut := missingRoleWaysOut[e.Role]
	if e.InJoined {
		wayOut = "name it with --column id=HEADER, which may be given once for each file"
	}
	if e.ByLetter {
		wayOut = strings.ReplaceAll(wayOut, "HEADER", "LETTER")
	} else if e.Header != nil {
		wayOut += "; the header has " + e.Header.String()
	}
	return e.Error() + ": " + wayOut
}

// plainWayOut is what follows the message of a problem that has no facts.
//
//nolint:errorlint // withWayOut does the unwrapping
func plainWayOut(err error) string {
	switch err {
	case intake.ErrHeaderIsData:
		return ", or pass --no-header, and --column ROLE=LETTER for each role"
	case intake.ErrAgreementMayHaveEnded:
		return ", or leave such choices out with --skip-unknown"
	case intake.ErrHiddenRowCounts:
		return "; choose with --hidden skip or --hidden keep"
	case sheet.ErrNotText:
		return ", or name its encoding with --encoding"
	}
	return ""
}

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
	case intake.KeptScoreWarning:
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
		return column.Header != "" && len(column.Header) < 40 && !strings.ContainsFunc(column.Header, func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(extra, r)
		})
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
