//go:build libreoffice

package formula

import (
	"encoding/csv"
	"flag"
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var formulaCount = flag.Int("formulas", 500, "how many random formulas LibreOffice works out")

func TestRandomFormulasAgreeWithLibreOffice(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(4, 12))}
	sources := make([]string, *formulaCount)
	for i := range sources {
		sources[i] = g.number(1 + i%4)
	}
	failures := 0
	for i, theirs := range inLibreOffice(t, sources) {
		ours, err := evaluate(sources[i], generatedRow())
		if err != nil || theirs == "error" {
			if failures++; err == nil || theirs != "error" {
				t.Errorf("%s: LibreOffice gives %s, and we give the error %v", sources[i], theirs, err)
			}
			continue
		}
		want, err := strconv.ParseFloat(theirs, 64)
		if got, _ := ours.number.exact().Float64(); err != nil || math.Abs(got-want) > 1e-9*max(1, math.Abs(want)) {
			t.Errorf("%s: LibreOffice gives %s, and we give %s", sources[i], theirs, ours)
		}
	}
	t.Logf("both fail on %d of %d formulas", failures, len(sources))
	if failures > len(sources)/2 {
		t.Error("too few formulas have a value to compare")
	}
}

// inLibreOffice puts the cells in the first row of a sheet and the formulas below, and has the sheet calculated.
func inLibreOffice(t *testing.T, sources []string) []string {
	t.Helper()
	var rows strings.Builder
	rows.WriteString("<table:table-row>")
	for _, cell := range generatedCells {
		fmt.Fprintf(&rows, `<table:table-cell office:value-type="float" office:value="%s"/>`, cell)
	}
	names := strings.NewReplacer("IFS(", "COM.MICROSOFT.IFS(", "SWITCH(", "COM.MICROSOFT.SWITCH(")
	for _, source := range sources {
		source = regexp.MustCompile(`\[(.)\]`).ReplaceAllString(names.Replace(source), "[.${1}1]")
		inFull := `of:=IFERROR(TEXT(` + source + `;"0.00000000000000E+00");"error")`
		fmt.Fprintf(&rows, `</table:table-row><table:table-row><table:table-cell table:formula="%s"/>`,
			html.EscapeString(inFull))
	}
	const namespace = "urn:oasis:names:tc:opendocument:xmlns:"
	document := `<?xml version="1.0" encoding="UTF-8"?><office:document office:version="1.2" ` +
		`xmlns:office="` + namespace + `office:1.0" xmlns:table="` + namespace + `table:1.0" ` +
		`xmlns:of="` + namespace + `of:1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">` +
		`<office:body><office:spreadsheet><table:table>` + rows.String() +
		`</table:table-row></table:table></office:spreadsheet></office:body></office:document>`

	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "formulas.fods"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	convert := exec.CommandContext(t.Context(), "soffice", "-env:UserInstallation=file://"+dir,
		"--headless", "--convert-to", "csv", "formulas.fods")
	convert.Dir, convert.Env = dir, append(os.Environ(), "LC_ALL=C")
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	content, err := os.ReadFile(filepath.Join(dir, "formulas.csv"))
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(records) != 1+len(sources) {
		t.Fatalf("got %d rows: %v", len(records), err)
	}
	results := make([]string, len(sources))
	for i := range results {
		results[i] = records[1+i][0]
	}
	return results
}
