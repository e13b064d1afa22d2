package intake_test

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"erasmus/internal/intake"
)

func zipped(tb testing.TB, parts map[string]string) string {
	tb.Helper()
	var content strings.Builder
	archive := zip.NewWriter(&content)
	for name, part := range parts {
		file, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(file, part)
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return content.String()
}

const (
	headerRow = `<row r="1"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>note</t></is></c></row>`
	// Style 1 pads with zeros, 2 shows no decimals, 3 is a date, 4 an id with dashes, 5 a duration,
	// and 6 an id with a year.
	someStyles = `<numFmts><numFmt numFmtId="164" formatCode="00000"/>` +
		`<numFmt numFmtId="165" formatCode="&quot;S&quot;\-000\-00"/><numFmt numFmtId="166" formatCode="[h]:mm"/>` +
		`<numFmt numFmtId="167" formatCode="&quot;2024&quot;000"/></numFmts>` +
		`<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="1"/><xf numFmtId="14"/><xf numFmtId="165"/>` +
		`<xf numFmtId="166"/><xf numFmtId="167"/></cellXfs>`
	someStrings = `<si><t>id</t></si><si><r><t>sc</t></r><r><t>ore</t></r><rPh><t>x</t></rPh></si>`
)

// rawWorkbook spells out the XML, to have what no library would write.
func rawWorkbook(tb testing.TB, rows, sharedStrings, styles string) string {
	tb.Helper()
	return zipped(tb, map[string]string{
		"xl/workbook.xml": `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="sheet.xml"/>` +
			`<Relationship Type="/sharedStrings" Target="strings.xml"/>` +
			`<Relationship Type="/styles" Target="/xl/styles.xml"/></Relationships>`,
		"xl/sheet.xml":   "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/strings.xml": "<sst>" + sharedStrings + "</sst>",
		"xl/styles.xml":  "<styleSheet>" + styles + "</styleSheet>",
	})
}

var cellCases = map[string]string{
	`<c s="1"><v>71</v></c><c s="2"><f>A1+1</f><v>81.5</v></c>`:                "00071||81.5|note=",
	`<c><v>7</v></c><c><v>35.999999999999993</v></c><c s="3"><v>46083</v></c>`: "7||36|note=2026-03-02",
	`<c><v>20260000000000017</v></c><c t="str"><v>8,5</v></c>`:                 "20260000000000017||8.5|note=",
	`<c><v>7</v></c><c><v>1.234</v></c><c r="XFD2" s="1"/>`:                    "7||1.234|note=",

	`<c s="4"><v>1234</v></c><c><v>1</v></c><c s="5"><v>1.5</v></c>`:                   "S-012-34||1|note=36:00:00",
	`<c s="6"><v>7</v></c><c><v>1</v></c>`:                                             "2024007||1|",
	`<c><v>7</v></c><c><v>1</v></c><c s="4"><v>60</v></c>`:                             "7||1|note=00060",
	`<c><v>7</v></c><c><v>1</v></c><c t="str"><v>_xD83D__xDE42_ _x005F_x0041_</v></c>`: "note=🙂 _x0041_",
	`<c><v>7</v></c><c><f>A1-A1</f><v>0</v></c><c t="str"><f>""</f><v/></c>`:           "7||0|note=",

	`<c><v>7</v></c><c t="str"><f>A1</f></c>`:  "formula was saved without its result",
	`<c><v>2.02601E+16</v></c><c><v>1</v></c>`: "Excel has rounded the id to 2.02601E+16",
	`<c><v>7</v></c><c><f>A1</f></c>`:          "formula was saved without its result",
	`<c><v>7</v></c><c t="e"><v>#REF!</v></c>`: `stdin:2: sheet "S": column B (score): ` +
		`the cell shows the error "#REF!"`,
	`<c><v>7</v></c><c s="3"><v>46150</v></c>`: `"2026-05-08" is a date`,
	`<c><v>7</v></c><c t="s"><v>9</v></c>`:     "the workbook is damaged",

	`<c><v>7</v></c><c><v>1</v></c></row><row><c><v>8</v></c><c><v>2</v></c><`:            "the workbook is damaged",
	`<c><v>7</v></c><c><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c>`: "column XFD has a value",
}

func TestWorkbookCellsAreReadByValue(t *testing.T) {
	for cells, want := range cellCases {
		got := read(t.Context(), rawWorkbook(t, headerRow+"<row>"+cells+"</row>", someStrings, someStyles))
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", cells, got, want)
		}
	}
}

func TestUnusableWorkbookIsNamed(t *testing.T) {
	sound := rawWorkbook(t, headerRow, someStrings, someStyles)
	for want, content := range map[string]string{
		"damaged":           sound[:len(sound)/2],
		"is no spreadsheet": zipped(t, map[string]string{"content.xml": "<text><table/></text>"}),
		"stored as one": zipped(t, map[string]string{
			"xl/workbook.xml": `<workbook><sheets><sheet r:id="a"/><sheet r:id="a"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="s"/>` +
				`</Relationships>`,
		}),
		"no Excel workbook": zipped(t, map[string]string{"notes.txt": ""}),
		"times its size":    rawWorkbook(t, strings.Repeat(" ", 33<<20), "", ""),
	} {
		if got := read(t.Context(), content); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSheetsAreFoundByTheirContent(t *testing.T) {
	book := excelize.NewFile()
	add := func(sheet string, rows ...[]string) string {
		_, err := book.NewSheet(sheet)
		for i := 0; i < len(rows) && err == nil; i++ {
			cell, _ := excelize.CoordinatesToCellName(2, 3+i)
			err = book.SetSheetRow(sheet, cell, &rows[i])
		}
		content, writeErr := book.WriteToBuffer()
		if err != nil || writeErr != nil {
			t.Fatal(err, writeErr)
		}
		return content.String()
	}
	add("Notes", []string{"Ask the office about each score"})
	add("Partners", []string{"Code", "Seats"}, []string{"RIGA", "1"})
	one := add("Autumn", []string{"id", "score", "p1"}, []string{"a", "1", "riga"})
	two := add("Spring", []string{"id", "score", "p1"}, []string{"b", "2", "riga"})

	if got := read(t.Context(), one, asNewCall); got != "a||1|RIGA" {
		t.Errorf("one sheet of students: got %s", got)
	}
	if got := read(t.Context(), two, asNewCall); !strings.Contains(got, `"Autumn" and "Spring"`) {
		t.Errorf("two sheets of students: got %s", got)
	}
	if got := read(t.Context(), two, asNewCall, func(r *intake.Reader) { r.Sheet = "spring" }); got != "b||2|RIGA" {
		t.Errorf("a named sheet: got %s", got)
	}
}

func TestWorkbookIsFoundThroughItsPackageAndReadInUTF16(t *testing.T) {
	inUTF16 := func(order unicode.Endianness, text string) string {
		return encode(t, unicode.UTF16(order, unicode.UseBOM), `<?xml version="1.0" encoding="UTF-16"?>`+text)
	}
	content := zipped(t, map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="/officeDocument" Target="/books/main.xml"/>` +
			`</Relationships>`,
		"books/main.xml": inUTF16(unicode.BigEndian,
			`<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`),
		"books/_rels/main.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="../s.xml"/>` +
			`<Relationship Type="/sharedStrings" Target="texts.xml"/></Relationships>`,
		"books/texts.xml": inUTF16(unicode.LittleEndian, "<sst>"+someStrings+"</sst>"),
		"s.xml": inUTF16(unicode.LittleEndian, "<worksheet>"+headerRow+
			`<row><c t="str"><v>Ω1</v></c><c><v>5</v></c></row><mergeCell ref="B2:C2"/></worksheet>`),
	})
	if got := read(t.Context(), content); got != "Ω1||5|note=5" {
		t.Errorf("got %s", got)
	}
}
