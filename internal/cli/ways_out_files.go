package cli

import (
	"fmt"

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
	switch err {
	case intake.ErrNoUniversities:
		return err.Error() + "; give one with --universities FILE, or on another sheet, " +
			"with the columns code (or name) and seats, or amend a call with --call"
	case intake.ErrMayBeAnAmendment:
		return err.Error() + " with --call"
	case sheet.ErrNotText:
		return err.Error() + ", or name its encoding with --encoding"
	}
	switch e := err.(type) {
	case intake.WrongOptionError:
		return "wrong option: " + e.File + wrongOptions[e.Option]
	case intake.AmbiguousSheetError:
		if e.Wanted == intake.Universities {
			return e.Error() + "; save the right one by itself and pass it to --universities"
		}
		return e.Error() + "; choose one with --sheet NAME"
	case intake.MissingRoleError:
		message := e.Error() + ": " + missingRoleWaysOut[e.Role]
		if e.Header != nil {
			message += "; the header has " + e.Header.String()
		}
		return message
	case intake.AmbiguousRoleError:
		if e.CanOverride {
			return fmt.Sprintf("%v; choose one, as in --column %s=%s", e, e.Role, e.Columns[0].Letter)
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
		intake.StrictOption: " is a table, and --strict is for an erasmus.in only",
		intake.SheetOption:  " is no workbook, so --sheet does not apply",
	}
	missingRoleWaysOut = map[intake.Role]string{
		intake.RoleID:     "name it with --column id=HEADER, or number the students with --column id=row",
		intake.RoleScore:  "name it with --column score=HEADER",
		intake.RoleChoice: "name them, best first, with --column choice=HEADER for each",
		intake.RoleCode:   "name it with --column code=HEADER or --column university=HEADER",
		intake.RoleSeats:  "name it with --column seats=HEADER",
	}
	choiceColumnsWaysOut = map[intake.ChoiceColumnsProblem]string{
		intake.PlaceIsUnclear:       "; name all the choices, best first, with --column choice=LETTER for each",
		intake.FirstChoiceIsMissing: ", or name the columns with --column choice=LETTER",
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
