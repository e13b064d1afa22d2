package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"erasmus/internal/call"
	"erasmus/internal/rules"
)

func parse(t *testing.T, source string) *rules.Rules {
	t.Helper()
	parsed, err := rules.Parse("r", source)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// tablesOf has a student for each row of kept cells. All have the score 7, and choose Ghent and then Oslo.
func tablesOf(headers []string, rows ...[]string) call.Tables {
	all := call.NewApplications(0)
	for i, row := range rows {
		all.Add(call.Application{
			ID: fmt.Sprint("0", i+1), Name: "Ann Alpha", Score: 7 * call.Point, Tiebreak: call.NoScore,
			Choices: []call.UniversityNo{2, 1}, Kept: row,
		})
	}
	return call.Tables{
		Headers: call.TableHeaders{Kept: headers, UniversityKept: []string{"Weight"}, Roles: call.HeaderRoles{
			{Header: "Total", Role: call.RoleScore}, {Header: "Former total", Role: call.RoleScore},
			{Header: "ΑΕΜ", Role: call.RoleID}, {Header: "Full name", Role: call.RoleName},
			{Header: "Surname", Role: call.RoleLastName}, {Header: "Tie-break", Role: call.RoleTiebreak},
			{Header: "1st", Role: call.RoleChoice, Place: 1}, {Header: "3rd", Role: call.RoleChoice, Place: 3},
			{Header: "Wishes", Role: call.RoleChoice}, {Header: "Places", Role: call.RoleSeats},
		}},
		Universities: call.Universities{
			{Code: "OSLO", Name: "Oslo", Seats: 3}, {Code: "GENT", Name: "Ghent", Seats: 2, Kept: "0,5"},
		},
		Students: all.Len(), EachApplication: all.Each,
	}
}

func assess(t *testing.T, source string, tables call.Tables) *call.Assessment {
	t.Helper()
	assessment, err := rules.Assess(parse(t, source), tables)
	if err != nil {
		t.Fatal(err)
	}
	return assessment
}

// outcome is the first student's score at a choice, or else why they have none.
func outcome(a *call.Assessment, choice int) string {
	return a.MeritAt(1, choice).Score.String() + a.VerdictAt(1, choice).Reason
}

func pointsOf(formula string) string { return "[[points]]\nname = 'P'\nformula = '" + formula + "'\n" }

func TestFormulaFindsItsColumn(t *testing.T) {
	tables := tablesOf([]string{"Έτος εισαγωγής", "Status (2)", "Année", "Annee", "GPA"}, []string{"1", "2", "3", "4"})
	for formula, want := range map[string]string{
		"[ΕΤΟΣΕΙΣΑΓΩΓΗΣ]":           "1",
		"[status]":                  "2",
		"[Année] * 10 + [Annee]":    "34",
		"[ANNEE]":                   `[ANNEE] could be the column "Année" or "Annee"`,
		"[score] + [total]":         "14",
		"[Former total]":            "[Former total] was the score until another column was named for that",
		"[GAP]":                     "there is no column [GAP], but there is [GPA]",
		"[GPA]":                     "[GPA] is empty",
		"[Tie-break]":               "[Tie-break] is empty",
		"[αεμ]":                     "1",
		`[Full name] = "ann alpha"`: "1",
		`[Surname] = "Alpha"`:       "[Surname] is stored only within the whole name",

		`([1st] = university[code]) + ([1st] = "Ghent") + ISBLANK([3rd]) + AMONG("oslo", [Wishes])`:  "4",
		`university[seats] + university[Places] + university[WEIGHT] + (university[name] = "Ghent")`: "5.5",
		"university[GPA]": "there is no column university[GPA]",
	} {
		if got := outcome(assess(t, pointsOf(formula), tables), 0); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
	want := `at OSLO, university[Weight] is empty, in the points "P"`
	if got := outcome(assess(t, pointsOf("university[Weight]"), tables), 1); got != want {
		t.Errorf("got %s", got)
	}
}

func TestCellIsANumberAsInAScoreColumn(t *testing.T) {
	for column, want := range map[string]string{
		"8,5":              "108.5",
		"-2,5":             "97.5",
		"−2":               "98",
		"95%":              "100.95",
		"95% | 0,7":        "100.95",
		"95% | 70":         `[X] is "95%", which is a percentage among plain numbers`,
		"1.234,5":          "1334.5",
		"1 234":            "1334",
		"8.125":            "108.125",
		"8,125 | 7,5":      "108.125",
		"-8,125 | -7,5":    "91.875",
		"12.500 | 9.000,5": `[X] is "12.500", which could be 12.5 or 12500`,
		"8,125":            `[X] is "8,125", which could be 8.125 or 8125, so write 8,1250 or 8125`,
		"12.500 | 9000":    `[X] is "12.500", which could be 12.5 or 12500`,
		"2027-05-08":       `[X] is "2027-05-08", which is not a number`,
		"--2":              `[X] is "--2", which is not a number`,
	} {
		var rows [][]string
		for cell := range strings.SplitSeq(column, " | ") {
			rows = append(rows, []string{cell})
		}
		got := outcome(assess(t, pointsOf("100 + [X]"), tablesOf([]string{"X"}, rows...)), 0)
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
}

func TestScoreIsRoundedOnceAndHasARange(t *testing.T) {
	for formulas, want := range map[string]string{
		"1 / 3 | 1 / 3 | 1 / 3":      "1",
		"0.0000003 | 0.0000002":      "0.000001",
		"0.00000049":                 "0",
		"5 | -5":                     "0",
		"1e12":                       "1000000000000",
		"1 | -1.000001":              "the points add up to a score below 0",
		"1e12 | 0.000001":            "the points add up to a score above 1000000000000",
		"1e13 | 1":                   `the result is not between -1000000000000 and 1000000000000`,
		"-9 | university[seats] * 5": "1",
	} {
		var source strings.Builder
		for i, formula := range strings.Split(formulas, " | ") {
			fmt.Fprintf(&source, "[[points]]\nformula = '%s%s'\n", strings.Repeat("+", i), formula)
		}
		if got := outcome(assess(t, source.String(), tablesOf(nil, nil)), 0); strings.Split(got, ",")[0] != want {
			t.Errorf("%s: got %s, want %s", formulas, got, want)
		}
	}
}

func TestFirstFalseRequirementOutranksProblemsAndTheLimit(t *testing.T) {
	const source = `max_choices = 1
		require = [{formula = '[A] > 0', reason = 'A'}, {formula = '[B] > 0', reason = 'B'}]`
	rows := [][]string{{"1", "1"}, {"0", "0"}, {"", "0"}, {"", "1"}}
	a := assess(t, source, tablesOf([]string{"A", "B"}, rows...))
	var got []string
	for student := range call.StudentNo(4) {
		for choice := range 2 {
			verdict := a.VerdictAt(student+1, choice)
			got = append(got, fmt.Sprint(verdict.Eligibility, ":", verdict.Reason))
		}
	}
	const limit = "no:Only your first choice counts."
	want := []string{"yes:", limit, "no:A", "no:A", "no:B", "no:B", ":[A] is empty, in the requirement [A] > 0", limit}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTiebreaksAreExactAndGoInTurn(t *testing.T) {
	rows := [][]string{ // worst first, but for the two that are level
		{"", "9"}, {"-1", "9"}, {"1", "1"}, {"1.00", "1"}, {"1", "2"}, {"1.0000000001", "0"}, {"20270301120000", "0"},
	}
	a := assess(t, "tiebreaks = ['[A]', '[B]']", tablesOf([]string{"A", "B"}, rows...))
	var got []call.Score
	for _, merit := range a.Generals {
		got = append(got, merit.Tiebreak)
	}
	if want := []call.Score{0, 1, 2, 2, 3, 4, 5}; !slices.Equal(got, want) {
		t.Errorf("got %d", got)
	}
}

func TestProblemsThatDifferForEveryoneTakeBoundedMemory(t *testing.T) {
	rows := make([][]string, 30_000)
	for i := range rows {
		rows[i] = []string{fmt.Sprint("text ", i)}
	}
	a := assess(t, "tiebreaks = ['[X]', '-[X]']", tablesOf([]string{"X"}, rows...))
	got := a.VerdictAt(a.Last(), 0).Reason
	if got != "[X] cannot be used, in the tie-break [X]" || len(a.Verdicts) > 20_010 {
		t.Errorf("there are %d verdicts, and the last student's is %q", len(a.Verdicts), got)
	}
}
