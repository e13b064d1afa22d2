//go:build mutants

package audit_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// auditedFiles have the conditions that decide whether a round is sound.
var auditedFiles = []string{"audit.go", "cycles.go", "definitions.go", "order.go", "properties.go"}

// TestEveryConditionIsTested builds this package's tests once, with a switch around each condition of the audit.
// It then runs them with each condition always true and always false in turn, and expects them to fail.
func TestEveryConditionIsTested(t *testing.T) {
	dir := t.TempDir()
	overlay := map[string]string{}
	replace := func(name, content string) {
		overlay[must(filepath.Abs(name))] = filepath.Join(dir, name)
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var mutants []string
	for _, name := range auditedFiles {
		replace(name, addSwitches(name, &mutants))
	}
	replace("switch.go", `package audit; import "os"; var mutant = os.Getenv("MUTANT")`)
	replace("overlay.json", string(must(json.Marshal(struct{ Replace map[string]string }{overlay}))))

	tests := filepath.Join(dir, "audit.test")
	build := exec.CommandContext(t.Context(), "go", "test", "-c", "-vet=off", "-o", tests,
		"-overlay", filepath.Join(dir, "overlay.json"))
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	passes := func(mutant string) bool {
		run := exec.CommandContext(t.Context(), tests, "-test.failfast", "-test.timeout=10s")
		run.Env = append(os.Environ(), "MUTANT="+mutant)
		return run.Run() == nil
	}
	if !passes("") || len(mutants) == 0 {
		t.Fatalf("the tests fail with no condition switched, or there are %d mutants", len(mutants))
	}
	for _, mutant := range mutants {
		if passes(mutant) {
			t.Errorf("no test notices that %s", mutant)
		}
	}
	t.Logf("tried %d mutants", len(mutants))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// addSwitches returns a file's source with a switch around each condition, and names the switches in mutants.
func addSwitches(name string, mutants *[]string) string {
	source := string(must(os.ReadFile(name)))
	files := token.NewFileSet()
	insertions := map[int]string{} // by offset
	for _, condition := range conditions(must(parser.ParseFile(files, name, source, 0))) {
		start, end := files.Position(condition.Pos()), files.Position(condition.End())
		label := fmt.Sprintf("%s: %s is always ", start, source[start.Offset:end.Offset])
		*mutants = append(*mutants, label+"true", label+"false")
		insertions[start.Offset] += fmt.Sprintf("(mutant == %q || mutant != %q && (", label+"true", label+"false")
		insertions[end.Offset] += "))"
	}
	for _, offset := range slices.Backward(slices.Sorted(maps.Keys(insertions))) {
		source = source[:offset] + insertions[offset] + source[offset:]
	}
	return source
}

// conditions finds every comparison, every operand of && and ||, and whatever else an if or a case asks.
func conditions(file *ast.File) []ast.Expr {
	var found []ast.Expr
	add := func(candidates ...ast.Expr) {
		for _, e := range candidates {
			binary, isBinary := ast.Unparen(e).(*ast.BinaryExpr)
			isCompound := isBinary && (binary.Op == token.LAND || binary.Op == token.LOR)
			if !isCompound && !slices.Contains(found, ast.Unparen(e)) {
				found = append(found, ast.Unparen(e))
			}
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.IfStmt:
			add(node.Cond)
		case *ast.CaseClause:
			add(node.List...)
		case *ast.BinaryExpr:
			if node.Op == token.LAND || node.Op == token.LOR {
				add(node.X, node.Y)
			} else if node.Op.Precedence() == token.EQL.Precedence() {
				add(node)
			}
		}
	}
	return found
}
