//go:build libreoffice

package export_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestLibreOfficeReadsAWorkbooksTextsAsText(t *testing.T) {
	names := []string{" a <b> & \"c\" ", "two\nlines", "_x0041_", "Άννα 😀", "=SUM(1+1)", "007", "1/2"}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "round.xlsx"), workbookNaming(t, names).Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	const commasInUTF8 = "csv:Text - txt - csv (StarCalc):44,34,76"
	convert := exec.CommandContext(t.Context(), "soffice", "-env:UserInstallation=file://"+dir,
		"--headless", "--convert-to", commasInUTF8, "round.xlsx")
	convert.Dir = dir
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	converted := must(os.ReadFile(filepath.Join(dir, "round.csv")))
	expectNames(t, must(csv.NewReader(bytes.NewReader(converted)).ReadAll()), names)
}
