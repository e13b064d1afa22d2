package intake

import (
	"fmt"

	"erasmus/internal/english"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// These are the problems whose way out is an option of the Reader. Any other is solved by correcting the file,
// and is a refusal.PlaceError with a plain message.

// Option is an option of a Reader that only some files allow.
type Option uint8

// The options.
const (
	TableOptions Option = iota + 1 // any of UniversitiesFile, Columns, Sheet and SkipInvalid
	StrictOption
	SheetOption
)

// WrongOptionError is an option that does not go with the kind of file given.
type WrongOptionError struct {
	File   string
	Option Option
}

func (e WrongOptionError) Error() string {
	switch e.Option {
	case TableOptions:
		return e.File + " is an erasmus.in, and the options given are for tables only"
	case StrictOption:
		return e.File + " is a table, and the contest's limits are for an erasmus.in only"
	default:
		return e.File + " is no workbook, so it has no sheet to choose"
	}
}

// Kind is refusal.WrongOption.
func (WrongOptionError) Kind() refusal.Kind { return refusal.WrongOption }

// The problems that have no facts but their place.
var (
	ErrNoUniversities   = refusal.New(refusal.Invalid, "there is no list of universities")
	ErrMayBeAnAmendment = refusal.New(refusal.Invalid, "if the file is to correct a call, give that call's name")
)

// AmbiguousSheetError is a workbook in which several sheets could be the one wanted.
type AmbiguousSheetError struct {
	Wanted Contents
	Sheets []string
}

func (e AmbiguousSheetError) Error() string {
	return fmt.Sprintf("the %s could be on the sheets %s", e.Wanted, quoteAll(e.Sheets))
}

// Kind is refusal.Invalid.
func (AmbiguousSheetError) Kind() refusal.Kind { return refusal.Invalid }

// MissingRoleError is a role that the table needs and no column has. RoleCode stands for a code or a name.
type MissingRoleError struct {
	Role   Role
	Header refusal.Columns // unless another problem lists them
}

func (e MissingRoleError) Error() string {
	switch e.Role {
	case RoleChoice:
		return "no choice columns"
	case RoleCode:
		return "no column of codes or names"
	case RoleSeats:
		return "no column of seats"
	default:
		return fmt.Sprintf("no %s column", e.Role)
	}
}

// Kind is refusal.Invalid.
func (MissingRoleError) Kind() refusal.Kind { return refusal.Invalid }

// AmbiguousRoleError is a role that several columns could have.
type AmbiguousRoleError struct {
	Role        Role
	Columns     refusal.Columns
	CanOverride bool // an Override can choose one
}

func (e AmbiguousRoleError) Error() string {
	text := fmt.Sprintf("columns %s could each be the %s", e.Columns, e.Role)
	if !e.CanOverride {
		text += "; rename all but one"
	}
	return text
}

// Kind is refusal.Invalid.
func (AmbiguousRoleError) Kind() refusal.Kind { return refusal.Invalid }

// OverrideError is an Override that the table cannot follow.
type OverrideError struct {
	Override Override
	Problem  OverrideProblem
	Columns  refusal.Columns
}

// OverrideProblem is what is wrong with an Override.
type OverrideProblem uint8

// The problems.
const (
	NoSuchColumn     OverrideProblem = iota + 1 // OverrideError.Columns lists the table's columns
	HeaderIsRepeated                            // OverrideError.Columns lists those that have the header
	ColumnHasARole                              // OverrideError.Columns has that one column
	RoleHasAColumn
)

func (e OverrideError) Error() string {
	switch e.Problem {
	case NoSuchColumn:
		return fmt.Sprintf("there is no column %s; the header has %s", usertext.Quote(e.Override.Column), e.Columns)
	case HeaderIsRepeated:
		return fmt.Sprintf("columns %s have the same header; give a letter instead", e.Columns)
	case ColumnHasARole:
		return fmt.Sprintf("column %s is named twice; give it one role", e.Columns)
	default:
		return fmt.Sprintf("the role %s is given to two columns; give it to one", e.Override.Role)
	}
}

// Kind is refusal.Invalid.
func (OverrideError) Kind() refusal.Kind { return refusal.Invalid }

// ChoiceColumnsError is a sign that the choices found are not the student's list.
type ChoiceColumnsError struct {
	Problem ChoiceColumnsProblem
	Columns refusal.Columns
}

// ChoiceColumnsProblem is what is wrong with the columns of the choices.
type ChoiceColumnsProblem uint8

// The problems.
const (
	PlaceIsUnclear ChoiceColumnsProblem = iota + 1
	FirstChoiceIsMissing
	HeaderLooksMisspelt
)

func (e ChoiceColumnsError) Error() string {
	switch e.Problem {
	case PlaceIsUnclear:
		return fmt.Sprintf("the place of %s among the choices is not clear", e.Columns)
	case FirstChoiceIsMissing:
		return fmt.Sprintf("the choices start at %s, but they replace a student's whole list; add the earlier ones",
			e.Columns)
	default:
		return fmt.Sprintf("column %s looks like a misspelt choice; correct its header", e.Columns)
	}
}

// Kind is refusal.Invalid.
func (ChoiceColumnsError) Kind() refusal.Kind { return refusal.Invalid }

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = usertext.Quote(name)
	}
	return english.Enumerate(quoted)
}
