package cli

import (
	"cmp"
	"fmt"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/intake/contest"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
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
		if flag := flagsOfFiles[e.Wanted]; flag != "" {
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
	flagsOfFiles = map[intake.Contents]string{intake.Universities: "--universities", intake.Joined: "--join"}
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
		intake.UniversityIsRepeated: ", or pass --shape grid, " +
			"and --column choice=LETTER for each column that ranks one",
		intake.HeaderLooksMisspelt: ", or name all the choices with --column choice=LETTER for each",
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
