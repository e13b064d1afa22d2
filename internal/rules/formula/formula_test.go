package formula

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// row is the cells of a student and of a university. Those of the university start with "u:".
type row map[string]string

func (r row) lookUp(column Column) (func() Value, error) {
	key := column.Header
	if column.OfUniversity {
		key = "u:" + key
	}
	if _, ok := r[key]; !ok {
		return nil, fmt.Errorf("there is no column %s", column)
	}
	return func() Value {
		return Cell{Column: column, Text: r[key], Digits: strings.Replace(r[key], ",", ".", 1)}.Value()
	}, nil
}

var ann = row{
	"GPA": "8,5", "Year": "3", "Zero": "0", "Blank": "", "Department": "Φυσική  Α", "English": "c1", "German": "Γ2",
	"Passed": "TRUE", "Code": "007", "Debt": "-2.5", "Mother's tongue": "Greek", "Rank [Oslo]": "1", "Remark": "n/a",
	"Lookup":     "#N/A",
	"Huge":       strings.Repeat("9", MaxDigits+1),
	"Long":       strings.Repeat("x", 40_000),
	"u:Language": "German", "u:Departments": "Law; φυσικη α, Maths", "u:Years": "2,3", "u:Blank": "",
	"u:Joint": "History, Archaeology; Law\nMusic",
}

func evaluate(source string, cells row) (Value, error) {
	f, err := Parse(source)
	if err != nil {
		return Value{}, err
	}
	return f.Bind(cells.lookUp).root.value()
}

func TestFormulaGives(t *testing.T) {
	for source, want := range map[string]string{
		"=1 + 2 * 3":                "7",
		" = (1 + 2)\n* 3":           "9",
		"10 - 4 - 3":                "3",
		"12 / 4 / 3":                "1",
		"--2 * -3":                  "-6",
		"50% * 8":                   "4",
		"200%%":                     "0.02",
		".5 + 1. + 1E2 + 25e-1":     "104",
		"1 + 2 & 3":                 "33",
		`1 & 2 = "12"`:              "TRUE",
		"1 < 2 = TRUE":              "TRUE",
		"0.1 + 0.2 = 0.3":           "TRUE",
		"1 / 3 * 3 = 1":             "TRUE",
		"1 / 3 = 0.333333333333333": "FALSE",
		`1 / 3 & ""`:                "0.333333333333333",
		"9223372036854775807 + 1":   "9223372036854775808",
		"1e30 / 7 * 7 - 1e30":       "0",
		"3 / -4":                    "-0.75",
		"2 <> 2.0":                  "FALSE",
		"2 <= 2":                    "TRUE",
		"2 >= 3":                    "FALSE",
		`"say ""yes"""`:             `say "yes"`,
		"true() & false":            "TRUEFALSE",
		"([GPA] > 8) * 5":           "5",

		"[GPA] + [@GPA] + student[GPA] + STUDENT[@[GPA]] + [ GPA ]": "42.5",
		"[Mother's tongue] & [Mother''s tongue]":                    "GreekGreek",
		"[Rank [Oslo]] + [Rank '[Oslo']]":                           "2",
		"[Debt] * 2":                                                "-5",
		`[GPA] & [Code] & [Blank]`:                                  "8.5007",
		`[Code] = 7`:                                                "TRUE",
		`AND([GPA] = "8.5", [GPA] = "8,5", [Year] = "3")`:           "TRUE",
		`[Department] = "ΦΥΣΙΚΗ α"`:                                 "TRUE",
		`[Blank] = ""`:                                              "TRUE",
		`[Blank] = 0`:                                               "FALSE",
		`TRUE = 1`:                                                  "FALSE",

		`IF([Passed], "a", 1 / 0)`:                         "a",
		`IF(0; 1 / 0; 2.5)`:                                "2.5",
		"IF(FALSE, 1)":                                     "FALSE",
		"IFS([GPA] >= 9, 30, [GPA] >= 8, 20, 1 / 0, 0)":    "20",
		`SWITCH([English], "B2", 1, "C1", 2, 1 / 0, 3)`:    "2",
		`SWITCH([Year], 1, "a", "other")`:                  "other",
		"AND(FALSE, 1 / 0)":                                "FALSE",
		"OR(ISBLANK([Blank]), [Blank] > 1)":                "TRUE",
		"AND(1, 2) & OR(0, 0) & NOT(0)":                    "TRUEFALSETRUE",
		"MIN(3, -1, 2) & MAX(3, -1, 4)":                    "-14",
		"SUM(1, 2, TRUE) & AVERAGE(1, 2)":                  "41.5",
		"ABS(-2) + ABS(2)":                                 "4",
		"ROUND(2.5, 0) & ROUND(-2.5, 0)":                   "3-3",
		"ROUND(1.005, 2)":                                  "1.01",
		"ROUND(1250, -2) & ROUND(1.26, 1.9)":               "13001.3",
		"ROUNDDOWN(-2.59, 1) & ROUNDDOWN(199, -2)":         "-2.5100",
		"ROUND(0.5, 1e100) + ROUND(5, -1e100)":             "0.5",
		"ROUND(2 / 3, 25)":                                 "0.6666666666666666666666667",
		`ISBLANK([Blank]) & ISBLANK([Zero]) & ISBLANK("")`: "TRUEFALSEFALSE",

		"N([Blank]) + N([GPA])":                "8.5",
		"CEFR([English]) & CEFR([Blank])":      "50",
		"CEFR(INDIRECT(university[Language]))": "6",
		`CEFR("A1") & CEFR("α2") & CEFR("Β1") & CEFR("b 2") & CEFR("Γ1") & CEFR("C2")`: "123456",
		"AMONG([Department], university[Departments])":                                 "TRUE",
		`AMONG("Math", university[Departments])`:                                       "FALSE",
		"AMONG([Year], university[Years])":                                             "TRUE",
		`AMONG(7, "6; 07")`:                                                            "TRUE",
		"AMONG(3, 3)":                                                                  "TRUE",
		`AND(AMONG("History, Archaeology", university[Joint]), AMONG("Music", university[Joint]))`: "TRUE",
	} {
		if got, err := evaluate(source, ann); err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got.String() != want {
			t.Errorf("%s gives %s, want %s", source, got, want)
		}
	}
}

// checkMarked takes a formula in which ‸ marks where the error should be.
func checkMarked(t *testing.T, marked, want string, try func(source string) error) {
	t.Helper()
	err := try(strings.Replace(marked, "‸", "", 1))
	got, ok := errors.AsType[*Error](err)
	if !ok || got.Offset != strings.Index(marked, "‸") || !strings.Contains(got.Message, want) {
		t.Errorf("%.80s: got %#v, want %q", marked, err, want)
	}
}

func TestWhatCannotBeWorkedOutIsNeverASilentZero(t *testing.T) {
	for marked, want := range map[string]string{
		"1 + ‸[Blank]":                   "[Blank] is empty",
		"-‸[Blank]":                      "[Blank] is empty",
		"‸[Blank] > 1":                   "[Blank] is empty",
		"‸IF(TRUE, [Blank], 0) * 2":      "[Blank] is empty",
		"SUM(1, ‸[Blank])":               "[Blank] is empty",
		"AVERAGE(‸[Blank], 1)":           "[Blank] is empty",
		"IF(‸[Blank], 1, 0)":             "[Blank] is empty",
		"1 / ‸[Blank]":                   "[Blank] is empty",
		"MAX(1, ‸[Remark])":              `[Remark] is "n/a", which is not a number`,
		"1 <= ‸[Remark]":                 `[Remark] is "n/a", which is not a number`,
		"‸[Remark] / 2":                  `[Remark] is "n/a", which is not a number`,
		"N(‸[Remark])":                   `[Remark] is "n/a", which is not a number`,
		"NOT(‸[Remark])":                 `[Remark] is "n/a", which is not TRUE or FALSE`,
		"CEFR(‸[Remark])":                `[Remark] is "n/a", which is no level from A1 to C2`,
		`‸"5" + 1`:                       `"5" is not a number`,
		"5 < [GPA] ‸< 7":                 "cannot be chained",
		"1 ‸/ (2 - 2)":                   "division by zero",
		"[GPA] ‸/ (2 * [Zero])":          "division by zero; check [Zero]",
		"1 + ‸[GAP]":                     "there is no column [GAP]",
		"ISBLANK(‸university[GPA])":      "there is no column university[GPA]",
		`‸INDIRECT("Polish")`:            "there is no column [Polish]",
		"INDIRECT(‸university[Blank])":   "university[Blank] is empty",
		"‸IFS([GPA] > 9, 1)":             "IFS has no true condition; check [GPA]",
		"‸SWITCH([Year], 1, 2)":          `[Year] is "3", which matches no case of SWITCH`,
		`AMONG(‸[Blank], "a")`:           "[Blank] is empty",
		`AMONG("a", ‸university[Blank])`: "university[Blank] is empty",
		`[Lookup] ‸<> "yes"`:             `[Lookup] is "#N/A", which is an error of the spreadsheet`,
		`‸AMONG("a", [Lookup])`:          "an error of the spreadsheet",
		"‸[Huge] + 0":                    "has more than 200 digits",
		"[Huge] ‸= 1":                    "has more than 200 digits",
		"1e150 ‸* 1e150":                 "a result has more than 200 digits",
		"1e-150 ‸/ 1e150":                "a result has more than 200 digits",
		"‸ROUND(1 / 3, 300)":             "a result has more than 200 digits",
		"[Long] ‸& [Long]":               "longer than 65536 bytes",
	} {
		checkMarked(t, marked, want, func(source string) error {
			_, err := evaluate(source, ann)
			return err
		})
	}
}

func TestMistakeIsRefusedAtItsPlace(t *testing.T) {
	for marked, want := range map[string]string{
		"‸":                     "a value is missing",
		"1 +‸ ":                 "a value is missing",
		"IF(1, ‸, 2)":           "a value is missing",
		"(‸)":                   "a value is missing",
		"[GPA] ‸5":              "an operator is missing",
		"[GPA] * 0‸,5":          "write decimals with a point",
		"(1 + 0‸,5)":            "write decimals with a point",
		"MIN([GPA] * 0‸,5; 10)": "both commas and semicolons",
		"MIN(10; [GPA] * 0‸,5)": "both commas and semicolons",
		"ABS(1)‸; 2":            "only between a function's arguments",
		"ABS‸(1 + (2)":          "never closed",
		"1 + 2‸)":               "closes none",
		`[Τμήμα] = ‸"Law`:       `no closing "`,
		"2 * ‸[GPA":             "no closing ]",
		"‸[@]":                  "write a column's header",
		"[A] = ‸“Law”":          "straight double quotes",
		"2 ‸^ 3":                "no ^",
		"2 ‸! 3":                "no meaning in a formula",
		"5 * ‸B2":               "write a column by its header",
		"‸Table1[GPA]":          "there is no table",
		"‸VLOOKUP(1, 2)":        "there is no function",
		"1 + ‸ROUND(1)":         "write ROUND(number, decimals)",
		"‸IFS(1, 2, 3)":         "wrong number of arguments (3)",
		"‸NOT(1, 2)":            "wrong number of arguments (2)",

		"1 + ‸" + strings.Repeat("1", MaxDigits+1): "more than 200 digits",
		"‸1e200":                  "more than 200 digits",
		"‸1e99999999999999999999": "more than 200 digits",
		`"` + strings.Repeat("α", MaxLength-1) + `‸"`: "only 4000 characters",
		strings.Repeat("ABS(", MaxDepth) + "‸(1)":     "only 50 levels",
	} {
		checkMarked(t, marked, want, func(source string) error {
			_, err := Parse(source)
			return err
		})
	}
}

func TestCommaThatMayBeADecimalMarkIsDoubted(t *testing.T) {
	for source, want := range map[string]int{
		"MIN(10,[GPA]*0,7)": 1, "AND([GPA]>=7,5)": 1, "OR([GPA]>=7,5,[GPA]=0)": 1,
		"MAX(0,5)": 0, "IF([A]>7,5,0)": 0, "MIN([A]*2,10)": 0, "AND([A]>7,5<[B])": 0, "MIN([A]*0, 7)": 0,
	} {
		if f, err := Parse(source); err != nil || len(f.Doubts()) != want {
			t.Errorf("%s: want %d doubts, got %v, %v", source, want, f, err)
		}
	}
}

func TestFormulaAtTheLimitsIsWorkedOut(t *testing.T) {
	for source, want := range map[string]string{
		strings.Repeat("(", MaxDepth) + "1" + strings.Repeat(")", MaxDepth): "1",
		strings.Repeat("(1)+", MaxLength/4-1) + "1   ":                      "1000",
		strings.Repeat("-", MaxLength-1) + "1":                              "-1",
		strings.Repeat("9", MaxDigits) + " - 1":                             strings.Repeat("9", MaxDigits-1) + "8",
	} {
		if got, err := evaluate(source, ann); err != nil || got.String() != want {
			t.Errorf("%.20s…: got %v, want %s", source, err, want)
		}
	}
}

func TestPartsWithoutTheUniversityAreWorkedOutOncePerStudent(t *testing.T) {
	f, err := Parse("([GPA] * 2 + 1) * university[Weight]")
	if err != nil {
		t.Fatal(err)
	}
	var grade, weight, gradesRead int32
	evaluator := f.Bind(func(column Column) (func() Value, error) {
		if column.OfUniversity {
			return func() Value { return numberValue(Whole(weight)) }, nil
		}
		return func() Value { gradesRead++; return numberValue(Whole(grade)) }, nil
	})
	for grade = 1; grade <= 2; grade++ {
		evaluator.NextStudent()
		for weight = range 5 {
			if got, err := evaluator.Number(); err != nil || got.Compare(Whole((grade*2+1)*weight)) != 0 {
				t.Errorf("grade %d, weight %d: got %v, %v", grade, weight, got, err)
			}
		}
	}
	if gradesRead != 2 {
		t.Errorf("the grades of two students were read %d times", gradesRead)
	}
}
