// Package xlsx reads the cells of an Excel workbook.
package xlsx

import (
	"errors"
	"path"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/zipxml"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// workbook reads XLSX directly. Excelize's row iterator ends silently at a
// damaged row, and gives a cell's value or its format but not both.
type workbook struct {
	archive       *zipxml.Archive
	budget        sheet.Budget // for the strings and the formats
	strings       []string
	struckStrings map[int]bool
	styles        []style
	date1904      bool
	recalculate   bool // on opening, so a formula's stored result may be a placeholder
}

// Open makes a table of each sheet of an XLSX file.
func Open(name string, archive *zipxml.Archive) ([]*sheet.Table, error) {
	file := refusal.Place{File: name}
	const maxRatio = 100 // real sheets unpack to between ten and fifty times their size
	if err := archive.CheckRatio(maxRatio); err != nil {
		return nil, file.Wrap(err)
	}
	book := &workbook{archive: archive, budget: sheet.NewBudget(archive.Size), struckStrings: map[int]bool{}}
	switch part := book.mainPart(); {
	case path.Ext(part) == ".bin" || archive.Has("xl/workbook.bin"):
		return nil, file.Errorf("this is a binary workbook (.xlsb); save it as .xlsx or CSV")
	case !archive.Has(part) || archive.Has("word/document.xml") || archive.Has("ppt/presentation.xml"):
		return nil, file.Errorf("this is a zip archive but no Excel workbook; " +
			"unpack it, or save the table as .xlsx or CSV")
	default:
		tables, err := book.tables(name, part)
		if err != nil {
			return nil, file.Wrap(sheet.Damaged(err))
		}
		return tables, nil
	}
}

// mainPart is the part that lists the sheets: the one that the package links to, or else the usual one.
func (w *workbook) mainPart() string {
	links, _ := w.linksOf("") // some programs write none
	for _, link := range links {
		if link.kind == "officeDocument" && w.archive.Has(link.part) {
			return link.part
		}
	}
	return "xl/workbook.xml"
}

type link struct{ id, kind, part string }

// linksOf lists the parts that a part refers to. The part "" is the package itself.
func (w *workbook) linksOf(part string) ([]link, error) {
	folder, name := path.Split(part)
	listed, err := zipxml.Decode[struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}](w.archive, folder+"_rels/"+name+".rels")
	links := make([]link, len(listed.All))
	for i, l := range listed.All {
		target, absolute := strings.CutPrefix(strings.ReplaceAll(l.Target, `\`, "/"), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links[i] = link{l.ID, path.Base(l.Type), target}
	}
	return links, err
}

type workbookPart struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func (w *workbook) tables(file, mainPart string) ([]*sheet.Table, error) {
	index, err := zipxml.Decode[workbookPart](w.archive, mainPart)
	if err != nil {
		return nil, err
	}
	w.date1904, w.recalculate = index.Properties.Date1904, zipxml.IsTrue(index.Calculation.OnLoad)
	sheetParts, err := w.followLinks(mainPart)
	if err != nil {
		return nil, err
	}

	var tables []*sheet.Table
	used := map[string]bool{} // or a small file could have the same part read a thousand times
	for _, listed := range index.Sheets {
		table := &sheet.Table{File: file, Sheet: listed.Name, Format: "sheet " + usertext.Quote(listed.Name)}
		table.Hidden = strings.Contains(strings.ToLower(listed.State), "hidden")
		if part, ok := sheetParts[listed.Link]; ok { // a sheet that is a chart has no part there
			if used[strings.ToLower(part)] {
				return nil, errors.New("two sheets are stored as one")
			}
			used[strings.ToLower(part)] = true
			table.Rows = w.rows(table, part)
			tables = append(tables, table)
		}
	}
	if tables == nil {
		return nil, errors.New("it has no sheets")
	}
	return tables, nil
}

// followLinks loads the strings and the styles, and returns the parts that hold sheets, by link id.
func (w *workbook) followLinks(mainPart string) (map[string]string, error) {
	links, err := w.linksOf(mainPart)
	sheetParts := map[string]string{}
	for _, link := range links {
		switch {
		case link.kind == "worksheet":
			sheetParts[link.id] = link.part
		case link.kind == "sharedStrings" && w.strings == nil && err == nil:
			err = w.loadStrings(link.part)
		case link.kind == "styles" && w.styles == nil && err == nil:
			err = w.loadStyles(link.part)
		}
	}
	return sheetParts, err
}
