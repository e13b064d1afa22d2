package intake_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"erasmus/internal/call"
	"erasmus/internal/intake"
)

// checkSound fails unless content is refused by name, or gives a call that can be stored.
// The length of the content picks the options.
func checkSound(t *testing.T, content string) {
	t.Helper()
	reader, n := newReader(content), len(content)
	reader.Target, reader.SkipInvalid, reader.SkipUnknown = partnersCall, n%2 == 0, n%3 == 0
	reader.Duplicates = []intake.DuplicateRule{"", "", "", intake.FirstRow, intake.LastRow}[n%5]
	reader.Shape = []intake.Shape{3: intake.Columns, 4: intake.Grid, 5: intake.List, 6: intake.Rows}[n%7]
	reader.Hidden = []intake.HiddenRule{10: intake.SkipHidden}[n%11]
	input, found, err := reader.ReadCall(t.Context(), "-")
	for _, finding := range slices.Concat(found.Notices, found.Warnings, found.Doubts) {
		if !strings.HasPrefix(finding.Error(), "stdin") {
			t.Errorf("the finding does not say where: %v", finding)
		}
	}
	if err != nil {
		if !strings.Contains(err.Error(), "stdin") {
			t.Errorf("the message does not say where: %v", err)
		}
		return
	}
	if err := input.Check(); err != nil {
		t.Errorf("the input cannot be stored: %v", err)
	}
	for student := range call.StudentNo(input.Applications.Len()) {
		if a := input.Applications.At(student + 1); len(a.Kept) > len(input.Columns.Kept) {
			t.Errorf("unsound application %+v", a)
		}
	}
}

func FuzzTextFile(f *testing.F) {
	for _, seed := range []string{
		"id,name,score,p1,p2,x\n007,\"A, \"\"B\"\"\nC\",8.5,OSLO,-,y\n",
		"sep=;\r\nΑΕΜ;Μόρια;1η επιλογή\r\n1;1,234;Γάνδη\r\n2;1.000,5;\r\n",
		"\xff\xfei\x00d\x00\t\x00g\x00p\x00a\x00\n\x00a\x00\t\x001\x00", "title\n\nid|score\n\xe1\xe2|=\"1\"\n",
		"1 1\n1\n5 1 1\n",
		"id,score,Oslo,Rank [GENT],Rank [Mars]\na,5%,1st,2,\nb,6%,0,1,\n",
		"id,score,Choices,,\n,,1,2,3\na,5,OSLO,GENT,\n",
		"id;choice\na;\"{OSLO,Napoli}\"\nb;\"Köln, \"\"Alte\"\"\nUni|7\"\n",
		"id,name,score,order,university,email\na,A,5,1,OSLO,a@b\nb,B,6,0,NA,a@b\na,,,2,GENT,\n",
		"id,00,0000,order\na,00\na,,,1,GENT  ",
		"student,name,score,rank,university,university_name,choice,status,'-x\n'-a,,1.234,1,,,,unplaced,'+1\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(checkSound)
}

// FuzzWorkbook changes the XML rather than the archive, whose checksums would refuse nearly every change.
func FuzzWorkbook(f *testing.F) {
	for cells := range cellCases {
		f.Add(headerRow+"<row>"+cells+"</row>", someStrings, someStyles)
	}
	f.Add(headerRow+`<row hidden="1"><c s="4"><v>7</v></c><c><v>1</v></c></row><mergeCell ref="B1:D2"/>`,
		someStrings, someStyles)
	f.Fuzz(func(t *testing.T, rows, sharedStrings, styles string) {
		checkSound(t, rawWorkbook(t, rows, sharedStrings, styles))
	})
}

func FuzzOpenDocument(f *testing.F) {
	for cells := range openDocumentCases {
		f.Add(openDocumentHeader + "<table-row>" + cells + "</table-row>")
	}
	// Hundreds of thousands of equal rows are within the limits, and would take all of the fuzzer's time.
	manyRows := regexp.MustCompile(`(rows-repeated="\d{2})\d{1,5}"`)
	f.Fuzz(func(t *testing.T, rows string) {
		checkSound(t, rawOpenDocument(t, manyRows.ReplaceAllString(rows, `$1"`)))
	})
}

func FuzzOldWorkbook(f *testing.F) {
	f.Add(testFile(f, "office.xls"))
	f.Fuzz(checkSound)
}

// FuzzOldWorkbookRecords reaches further into the records than FuzzOldWorkbook, whose changes often hit the container.
func FuzzOldWorkbookRecords(f *testing.F) {
	for _, test := range oldWorkbookCases {
		f.Add(oldWorkbookStrings, oldWorkbookHeader+test.records)
	}
	f.Fuzz(func(t *testing.T, shared, records string) { checkSound(t, rawOldWorkbook(shared, records)) })
}

func FuzzWebPage(f *testing.F) {
	for cells := range webPageCases {
		f.Add(webPageHeader + cells + "</table>")
	}
	f.Fuzz(checkSound)
}
