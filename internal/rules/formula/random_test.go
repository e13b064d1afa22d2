package formula

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// generator writes random formulas that mean the same in a spreadsheet. It leaves brackets to chance, so that
// precedence decides, and passes truths only where every spreadsheet treats them alike.
type generator struct{ *rand.Rand }

// generatedCells are what its formulas read, as [A], [B] and so on.
var generatedCells = []string{"7.25", "3", "-1.5", "0", "120"}

func generatedRow() row {
	cells := row{}
	for i, cell := range generatedCells {
		cells[string(rune('A'+i))] = cell
	}
	return cells
}

func (g generator) oneOf(words ...string) string { return words[g.IntN(len(words))] }

func (g generator) some(part func(int) string, depth int) string {
	parts := make([]string, 1+g.IntN(3))
	for i := range parts {
		parts[i] = part(depth)
	}
	return strings.Join(parts, ";")
}

func (g generator) number(depth int) string {
	if depth == 0 {
		return g.oneOf(fmt.Sprint(g.IntN(12)), fmt.Sprintf("%d.%02d", g.IntN(10), g.IntN(100)),
			fmt.Sprint(g.IntN(200), "%"), fmt.Sprintf("[%c]", 'A'+g.IntN(len(generatedCells))))
	}
	inner := func() string { return g.number(g.IntN(depth)) }
	switch g.IntN(12) {
	case 0:
		return g.oneOf("-", "+", "--") + inner()
	case 1:
		return "(" + g.number(depth-1) + ")" + g.oneOf("", "", "%")
	case 2:
		return g.oneOf("MIN", "MAX", "SUM", "AVERAGE") + "(" + g.some(g.number, depth-1) + ")"
	case 3:
		return fmt.Sprintf("%s(%s;%d)", g.oneOf("ROUND", "ROUNDDOWN"), inner(), g.IntN(5)-1)
	case 4:
		return g.oneOf("ABS", "N") + "(" + inner() + ")"
	case 5:
		return fmt.Sprintf("IF(%s;%s;%s)", g.truth(depth-1), inner(), inner())
	case 6:
		return fmt.Sprintf("IFS(%s;%s;%s;%s)", g.truth(depth-1), inner(), g.truth(depth-1), inner())
	case 7:
		return fmt.Sprintf("SWITCH(%s;3;%s;%d;%s%s)", g.oneOf("[B]", "[D]", "2"), inner(), g.IntN(3), inner(),
			g.oneOf("", ";"+inner()))
	case 8:
		return "(" + g.truth(depth-1) + ")*" + inner()
	default:
		return g.number(depth-1) + g.oneOf("+", "-", "*", "/") + g.number(depth-1)
	}
}

func (g generator) truth(depth int) string {
	// AND and OR get no division: ours stop at the argument that decides, and a spreadsheet's go on to fail.
	safe := func(int) string { return g.number(0) + g.oneOf("<", ">=", "=") + g.number(0) }
	switch g.IntN(6) {
	case 0:
		return g.oneOf("AND", "OR") + "(" + g.some(safe, 0) + ")"
	case 1:
		return "NOT(" + g.truth(depth) + ")"
	case 2:
		return fmt.Sprintf(`%d+%d&"x"="%dx"`, g.IntN(2), g.IntN(2), g.IntN(3))
	default:
		return g.number(depth) + g.oneOf("=", "<>", "<", "<=", ">", ">=") + g.number(depth)
	}
}

// checkAnyText holds for any text at all: nothing panics, and every error has a place in it.
func checkAnyText(t *testing.T, source string) (parses bool) {
	t.Helper()
	f, err := Parse(source)
	if parses = err == nil; parses {
		cells := generatedRow()
		cells["u:A"], cells["Blank"], cells["Text"] = "A", "", "b2; 3"
		_, err = f.Bind(cells.lookUp).root.value()
	}
	placed, ok := errors.AsType[*Error](err)
	if err != nil && (!ok || placed.Offset < 0 || placed.Offset > len(source)) {
		t.Fatalf("%q: %#v", source, err)
	}
	return parses
}

func TestDamagedFormulasGiveAValueOrAnErrorWithAPlace(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(2, 12))}
	scraps := strings.Fields(`( ) [ ] " ' , ; % & @ e . 1e199 / - = é
		university[A] [Blank] [Text] CEFR( AMONG( INDIRECT(`)
	parsed := 0
	for range 10_000 {
		source := g.number(3)
		if !checkAnyText(t, source) {
			t.Fatalf("%s does not parse", source)
		}
		at := g.IntN(len(source))
		if checkAnyText(t, source[:at]+g.oneOf(scraps...)+source[min(at+g.IntN(4), len(source)):]) {
			parsed++
		}
	}
	if parsed < 500 {
		t.Errorf("only %d damaged formulas reached the evaluator", parsed)
	}
}

func FuzzParse(f *testing.F) {
	g := generator{rand.New(rand.NewPCG(3, 12))}
	for range 30 {
		f.Add(g.number(3))
	}
	f.Add(`=CEFR(INDIRECT(university[@[A]])) & AMONG([Text], "a, ""b""") & ISBLANK(student[Blank]) & 1e-9`)
	f.Fuzz(func(t *testing.T, source string) { checkAnyText(t, source) })
}
