package intake_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
)

func testFile(tb testing.TB, name string) string {
	tb.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}

// LibreOffice wrote these files from testdata/office.fods.
func TestEveryFormatOfOneWorkbookReadsTheSame(t *testing.T) {
	const want = "ics-01001|Άννα Άλφα|81.5|GENT|OSLO|Note=2027-03-02 / 00072|Ben Béta 🙂|80.25|GENT|Note=36:30:00 / " +
		"1003|Cy Gamma|0|OSLO|Note=95% / 1006|Fay Zeta|7|GENT|OSLO|Note=two\nlines"
	for _, name := range []string{"office.xlsx", "office.ods", "office.xls", "office.html"} {
		content := testFile(t, name)
		if got := read(t.Context(), content, asNewCall, skipHidden); got != want {
			t.Errorf("%s: got %s", name, got)
		}
		warning := `stdin:7: sheet "Αιτήσεις": the row is hidden`
		if name == "office.html" {
			warning = `stdin:7: sheet "table 2": the row is hidden`
		}
		if got := warnings(t, content, asNewCall); len(got) != 1 || !strings.HasPrefix(got[0], warning) {
			t.Errorf("%s: got the warnings %q", name, got)
		}
	}
}

const openDocumentHeader = `<table-column number-columns-repeated="16384"/><table-header-rows><table-row>` +
	`<table-cell><p>id</p></table-cell><table-cell><p>score</p></table-cell><table-cell><p>note</p></table-cell>` +
	`</table-row></table-header-rows>` +
	`<table-row number-rows-repeated="2"><table-cell number-columns-repeated="1024"/></table-row>`

func rawOpenDocument(tb testing.TB, rows string) string {
	tb.Helper()
	return zipped(tb, map[string]string{"content.xml": `<document><style name="s"><text-properties ` +
		`text-line-through-style="solid"/></style><spreadsheet><table name="S">` + rows +
		`</table></spreadsheet></document>`})
}

const seven = `<table-cell value-type="float" value="7"><p>7</p></table-cell>`

var openDocumentCases = map[string]string{
	`<table-cell value-type="float" value="7" number-columns-repeated="3"/>`: "7||7|note=7",
	seven + `<table-cell value-type="percentage" value="0.955"><p>96%</p></table-cell>` +
		`<table-cell><annotation><p>no</p></annotation>` +
		`<p>a<s c="2"/><span>b</span><line-break/>c</p></table-cell>`: "7||0.955|note=a  b\nc",
	`<table-cell value-type="float" value="1234"><p>1,234.00</p></table-cell>` + seven +
		`<table-cell value-type="date" date-value="2027-03-02T09:30:00"/>`: "1234||7|note=2027-03-02 09:30",
	`<table-cell style-name="s" number-columns-spanned="2"><p>5</p></table-cell><covered-table-cell/>`: "5||5|note=",
	seven + seven + `<table-cell formula="of:=T(1)" value-type="string" string-value=""/>`:             "7||7|note=",
	`<table-cell value-type="float" value="7"><p>A.0007</p></table-cell>` + seven:                      "A.0007||7|",
	`<table-cell value-type="float" value="7"><p>2024007</p></table-cell>` + seven:                     "2024007||7|",
	`<table-cell value-type="float" value="7"><p>000.007</p></table-cell>` + seven:                     "000007||7|",

	seven + `<table-cell formula="of:=1+1"/>`: `stdin:4: sheet "S": column B (score): the cell's formula`,
	seven + `<table-cell><p>`:                 "the workbook is damaged",

	seven + `<table-cell value-type="string" x:value-type="error"><p>#N/A</p></table-cell>`: `shows the error "#N/A"`,
	seven + `<table-cell value-type="date" date-value="2027-05-08"/>`:                       `"2027-05-08" is a date`,
	seven + `<table-cell><p>x<s c="2000000000"/></p></table-cell>`:                          "longer than 64 KB",
	`<table-cell number-columns-repeated="2000000000"><p>x</p></table-cell>`:                "only 500 columns",
	seven + `</table-row><table-row number-rows-repeated="99999999999">` + seven:            "with their repeats",
}

func TestOpenDocumentCellsAreReadByValue(t *testing.T) {
	for cells, want := range openDocumentCases {
		got := read(t.Context(), rawOpenDocument(t, openDocumentHeader+"<table-row>"+cells+"</table-row>"))
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", cells, got, want)
		}
	}
}

const webPageHeader = `<style>.gone{text-decoration: line-through}</style><table><tr><th>id<th>score<th>note`

var webPageCases = map[string]string{
	"<tr><td>7<td x:num=81.5>82<td> a &amp;\n  <b>b</b><br>c":                             "7||81.5|note=a & b\nc",
	`<tr><td>="007"</td><td>8,5</td><td><script>x</script><table><tr><td>in</table></tr>`: "007||8.5|note=in",
	`<tr><td>a<td rowspan=2>5<td>x<tr><td>b<td>y`:                                         "a||5|note=x / b||5|note=y",
	`<tr><td colspan=2>5<td>x`:                                                            "5||5|note=x",
	`<tr><td>a<td>1<td sdval=46150>08.05.2026`:                                            "note=08.05.2026",

	`<tr><td>a<td>1</table></body><tr><td>b<td>2`:                                          "a||1|note= / b||2|note=",
	`<tr><td>a<td>1<td><table><tr><td>1<td>x<tr><td>2<td>y</table>`:                        "a||1|note=1 x\n2 y",
	`<tr><td>a<td><input type=hidden value=9><input value=1>`:                              "a||1|note=",
	`<tr><td>a<td><span hidden><span>0</span>8</span>5<td>1<sup>st`:                        "a||5|note=1st",
	`<meta content="Microsoft Excel 15"><tr><td>a<span style='display:none'>b</span><td>5`: "ab||5|",
	`<tbody><tr><td>a<td>1<td rowspan=0>x<tr><td>b<td>2<tbody><tr><td>c<td>3`:              "b||2|note=x / c||3|note=",
	`<tr><td sdval=1>2024001<td sdval=7>007`:                                               "2024001||7|",

	`<tr><td>a<td>8.5<sup>1</sup>`:                     `"8.5^1"`,
	`<tr><td colspan=99999999>7<td>x`:                  "only 500 columns",
	`<tr><td>a<td>1<table>`:                            "may be cut short",
	`<tr><td>a<td>1<td>` + strings.Repeat("x", 65<<10): "a cell is longer than 64 KB",
}

func TestWebPageCellsAreReadAsABrowserShowsThem(t *testing.T) {
	for cells, want := range webPageCases {
		if got := read(t.Context(), webPageHeader+cells+"</table>"); !strings.Contains(got, want) {
			t.Errorf("%.80s: got %.200s, want %s", cells, got, want)
		}
	}
	const hidden = `<tr style="display:none"><td>a<td>1<tr><td class="x gone">b<td>2<tr><td><s>c</s><td>3` +
		`<tbody hidden><tr><td>e<td>5</tbody><tr><td>d<td>4</table>`
	if got := read(t.Context(), webPageHeader+hidden, skipHidden); got != "d||4|note=" {
		t.Errorf("hidden rows: got %s", got)
	}
}

func TestWebPageIsReadInTheEncodingThatItHas(t *testing.T) {
	const page = `<html><meta charset="%s"><table><tr><td>id<td>name<tr><td>1<td>Gałązka</table>`
	for _, content := range []string{
		encode(t, charmap.ISO8859_2, fmt.Sprintf(page, "iso-8859-2")), fmt.Sprintf(page, "windows-1252"),
		"Exported on Monday\n" + encode(t, charmap.Windows1250, fmt.Sprintf(page, "unicode")),
	} {
		if got := read(t.Context(), content); got != "1|Gałązka|" {
			t.Errorf("%q: got %s", content, got)
		}
	}
}

// biff spells out a record of an .xls file.
func biff(kind uint16, fields ...any) string {
	var data []byte
	for _, field := range fields {
		if text, ok := field.(string); ok {
			field = []byte(text)
		}
		data, _ = binary.Append(data, binary.LittleEndian, field)
	}
	record, _ := binary.Append(nil, binary.LittleEndian, [2]uint16{kind, uint16(len(data))})
	return string(record) + string(data)
}

func biffCell(kind, row, column uint16, fields ...any) string {
	return biff(kind, append([]any{row, column, uint16(0)}, fields...)...)
}

const (
	biffNumber, biffRK, biffShared, biffFormula = 0x203, 0x27E, 0xFD, 0x06
	emptyResult                                 = uint64(0xFFFF_0000_0000_0003)
)

var (
	// The third string starts with a byte a letter, goes on with two, and is followed by its formatting.
	oldWorkbookStrings = biff(0xFC, uint32(4), uint32(4), uint16(2), "\x00id", uint16(5), "\x00score",
		uint16(3), "\x08", uint16(1), "a") +
		biff(0x3C, "\x01", utf16.Encode([]rune("βγ")), "ru") + biff(0x3C, "ns", uint16(4), "\x00note")
	oldWorkbookHeader = biffCell(biffShared, 0, 0, uint32(0)) + biffCell(biffShared, 0, 1, uint32(1)) +
		biffCell(biffShared, 0, 2, uint32(3))
	oldSeven = biffCell(biffNumber, 1, 0, 7.0)

	oldWorkbookCases = []struct{ records, want string }{
		{biffCell(biffShared, 1, 2, uint32(2)) + biffCell(biffRK, 1, 1, uint32(815<<2|3)) + oldSeven,
			"7||8.15|note=aβγ"},
		{biff(0xBD, uint16(1), uint16(0), uint16(0), uint32(7<<2|2), uint16(0), uint32(math.Float64bits(1.5)>>32),
			uint16(0), int32(-5<<2|2), uint16(2)), "7||1.5|note=-5"},
		{oldSeven + biffCell(biffFormula, 1, 1, 0.0) + biffCell(biffFormula, 1, 2, emptyResult-3) +
			biff(0x207, uint16(2), "\x00ok"), "7||0|note=ok"},
		{oldSeven + biffCell(biffNumber, 1, 1, 1.0) + biff(0x809) + biffCell(biffNumber, 1, 1, 9.0) + biff(0x0A),
			"7||1|"},

		{oldSeven + biffCell(biffFormula, 1, 1, emptyResult), "formula was saved without its result"},
		{oldSeven + biffCell(0x205, 1, 1, "\x17\x01"), `the cell shows the error "#REF!"`},
		{biffCell(biffNumber, 1, 0, 2.02601e16), "Excel has rounded the id"},
		{oldSeven + biffCell(biffNumber, 1, 600, 1.0), "only 500 columns"},
		{oldSeven + biffCell(biffShared, 1, 1, uint32(9)), "the workbook is damaged"},
		{oldSeven + biffCell(biffNumber, 1, 1, "\x00"), "the workbook is damaged"},
	}
)

// rawOldWorkbook puts one sheet into a compound file, as a script would.
func rawOldWorkbook(shared, records string) string {
	const sector, end, free = 512, uint32(0xFFFFFFFE), uint32(0xFFFFFFFF)
	start, stop := biff(0x809, uint16(0x600)), biff(0x0A)
	listing := func(offset int) string { return biff(0x85, uint32(offset), "\x00\x00\x01\x00S") }
	stream := start + listing(len(start+listing(0)+shared+stop)) + shared + stop + start + records + stop
	stream += strings.Repeat("\x00", max(4096-len(stream), -len(stream)&(sector-1)))

	// The sectors are those of the stream, then the directory, then the table that links them.
	count := uint32(len(stream) / sector)
	tableSectors := (count+1)/127 + 1
	links := slices.Repeat([]uint32{free}, int(tableSectors)*128)
	for i := range count {
		links[i] = i + 1
	}
	links[count-1], links[count] = end, end
	tables := slices.Repeat([]uint32{free}, 109)
	for i := range tableSectors {
		tables[i] = count + 1 + i
	}
	entry := func(name string, kind byte, child, first, size uint32) string {
		var units [32]uint16
		length := copy(units[:], utf16.Encode([]rune(name)))
		return biff(0, units, uint16(2*length+2), kind, "\x01", free, free, child, [36]byte{}, first, uint64(size))[4:]
	}
	var file strings.Builder
	file.WriteString(biff(0, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", [16]byte{},
		[5]uint16{0x3E, 3, 0xFFFE, 9, 6}, [10]byte{},
		[8]uint32{tableSectors, count, 0, 4096, end, 0, end, 0}, tables)[4:])
	file.WriteString(stream + entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 0, uint32(len(stream))))
	file.WriteString(strings.Repeat("\x00", 256) + biff(0, links)[4:])
	return file.String()
}

func TestOldWorkbookCellsAreReadByValue(t *testing.T) {
	for _, test := range oldWorkbookCases {
		got := read(t.Context(), rawOldWorkbook(oldWorkbookStrings, oldWorkbookHeader+test.records))
		if !strings.Contains(got, test.want) {
			t.Errorf("%q: got %s, want %s", test.records, got, test.want)
		}
	}
}

func TestSmallFilesThatWouldFillTheMemoryAreRefused(t *testing.T) {
	long := strings.Repeat("x", 8000)
	var sharing, merged strings.Builder
	for row := range uint16(8000) {
		sharing.WriteString(biffCell(biffShared, row, 0, uint32(0)))
		fmt.Fprintf(&merged, "<tr><td>s%d<td>1", row)
	}
	longString := biff(0xFC, uint32(1), uint32(1), uint16(len(long)), "\x00", long)
	tall := "<tr><td>a<td>1<td rowspan=9000>" + long
	const tooLarge = "with their repeats, the cells come to more"
	for name, test := range map[string]struct{ content, want string }{
		"shared text": {rawOldWorkbook(longString, sharing.String()), tooLarge},
		"merged cell": {webPageHeader + tall + merged.String() + "</table>", tooLarge},
		"sheets":      {rawOpenDocument(t, strings.Repeat("</table><table>", 1000)), "more than 1000 sheets"},
		"nested":      {strings.Repeat("<table><tr><td>", 2000), "more than 1000 sheets or tables"},
		"packed":      {rawOpenDocument(t, strings.Repeat(" ", 33<<20)), "times its size"},
		"bare":        {biff(0x809, uint64(0x10_0000)) + oldSeven, "from before Excel 97"},
		"password":    {rawOldWorkbook(biff(0x2F), ""), "has a password"},
		"encrypted": {zipped(t, map[string]string{
			"content.xml":           "\x00",
			"META-INF/manifest.xml": "<manifest><file-entry><encryption-data/></file-entry></manifest>",
		}), "has a password"},
	} {
		if got := read(t.Context(), test.content); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %.200s", name, got)
		}
	}
}

func TestATextThatIsStruckThroughInsideItsCellMarksTheRow(t *testing.T) {
	const shared = someStrings + `<si><r><rPr><strike/></rPr><t>a</t></r></si>` +
		`<si><r><rPr><strike val="0"/></rPr><t>b</t></r></si>`
	for _, content := range []string{
		rawWorkbook(t, headerRow+`<row><c t="s"><v>2</v></c><c><v>7</v></c></row>`+
			`<row><c t="s"><v>3</v></c><c><v>7</v></c></row>`, shared, ""),
		rawOpenDocument(t, openDocumentHeader+
			`<table-row><table-cell><p><span style-name="s">a</span></p></table-cell>`+
			seven+`</table-row><table-row><table-cell><p><span>b</span></p></table-cell>`+seven+`</table-row>`),
	} {
		if got := read(t.Context(), content, skipHidden); got != "b||7|note=" {
			t.Errorf("got %s", got)
		}
	}
}
