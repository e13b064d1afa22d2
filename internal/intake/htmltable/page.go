// Package htmltable reads the tables of a web page, which many registries' programs save under the name .xls.
package htmltable

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
)

// MaxBytes limits a page, as the size of a workbook's unpacked parts is limited.
const MaxBytes = 1 << 30

// ErrTooLong is a page of more than MaxBytes.
const ErrTooLong sheet.Unreadable = "a web page may have at most 1 GB; save the table as CSV"

const (
	errCutShort sheet.Unreadable = "the web page ends inside a table, so it may be cut short; get a new copy, " +
		"or open it in Excel and save it as .xlsx"
	errNoTable sheet.Unreadable = "this is a web page without a table; if Excel saved it, save it as .xlsx instead"
)

// page is a file being read. It follows the tags one by one, since a tree of them would take many times the memory.
type page struct {
	file    string
	budget  sheet.Budget
	classes classes
	open    []*table // the innermost last
	closed  []*table

	byExcel  bool // which hides the part of a text that overflows its cell
	hasEnded bool // by its own word, and no row has followed
}

// Open makes a table of each table of a page that has any text.
func Open(name string, file io.Reader, size int64, encoding textfile.Encoding) ([]*sheet.Table, error) {
	p := &page{file: name, budget: sheet.NewBudget(size), classes: classes{}}
	if err := p.read(html.NewTokenizer(encoding.Decode(file))); err != nil {
		return nil, refusal.Place{File: name}.Wrap(err)
	}
	tables := make([]*sheet.Table, len(p.closed))
	for i, closed := range p.closed {
		tables[i] = closed.builder.Table()
		tables[i].Format = fmt.Sprintf("a web page in %s", encoding)
		if len(tables) > 1 {
			tables[i].Sheet = "table " + strconv.Itoa(i+1)
			tables[i].Format += ", " + tables[i].Sheet
		}
	}
	return tables, nil
}

func (p *page) read(tokens *html.Tokenizer) (err error) {
	const maxTokenBytes = 8 << 20 // a logo can be inside its tag
	tokens.SetMaxBuf(maxTokenBytes)
	for unseen := ""; err == nil; { // the element whose content nobody sees, while we are inside one
		switch tokens.Next() {
		case html.StartTagToken, html.SelfClosingTagToken:
			name, hasAttributes := tokens.TagName()
			tag := p.readTag(tokens, atom.Lookup(name), hasAttributes)
			// LibreOffice puts a cell's comment into an element of that name.
			if tag.name == atom.Style || tag.name == atom.Script || string(name) == "comment" {
				unseen = string(name)
			} else if unseen == "" || tag.name == atom.Td || tag.name == atom.Tr {
				unseen, err = "", p.start(tag)
			}
		case html.EndTagToken:
			if name, _ := tokens.TagName(); string(name) == unseen {
				unseen = ""
			} else {
				err = p.end(atom.Lookup(name))
			}
		case html.TextToken:
			if unseen == "style" {
				err = p.classes.addRules(string(tokens.Text()), &p.budget)
			} else if unseen == "" && len(p.open) > 0 {
				err = p.innermost().cell.addText(tokens.Text())
			}
		case html.ErrorToken:
			return p.finish(tokens.Err())
		default:
		}
	}
	return err
}

func (p *page) finish(err error) error {
	switch {
	case errors.Is(err, html.ErrBufferExceeded):
		return sheet.ErrLongCell
	case !errors.Is(err, io.EOF):
		return err
	case len(p.open) > 0 && !p.hasEnded:
		return errCutShort
	}
	for len(p.open) > 0 {
		if err := p.closeTable(); err != nil {
			return err
		}
	}
	if len(p.closed) == 0 {
		return errNoTable
	}
	return nil
}

func (p *page) innermost() *table { return p.open[len(p.open)-1] }

func (p *page) start(tag tag) error {
	p.byExcel = p.byExcel || tag.name == atom.Meta && strings.HasPrefix(tag.content, "Microsoft Excel")
	tag.hidden = tag.hidden && (!p.byExcel || tag.name != atom.Span)
	if tag.name == atom.Tr || tag.name == atom.Td {
		p.hasEnded = false
		if last := len(p.closed) - 1; len(p.open) == 0 && last >= 0 { // the table's end tag came too early
			p.open, p.closed = append(p.open, p.closed[last]), p.closed[:last]
		}
	}
	switch {
	case tag.name == atom.Table && len(p.open)+len(p.closed) >= sheet.MaxSheets:
		return sheet.ErrTooManySheets
	case tag.name == atom.Table:
		p.open = append(p.open, newTable(&sheet.Table{File: p.file, Hidden: tag.hidden}, &p.budget))
	case len(p.open) > 0:
		return p.innermost().start(tag)
	}
	return nil
}

func (p *page) end(name atom.Atom) error {
	switch {
	case name == atom.Body, name == atom.Html:
		p.hasEnded = true
	case len(p.open) == 0:
	case name == atom.Table:
		return p.closeTable()
	default:
		return p.innermost().end(name)
	}
	return nil
}

// closeTable makes a small table inside a cell the text of that cell.
// If it has several rows and columns, it stays a table too, since the one around it may only lay out the page.
func (p *page) closeTable() error {
	t := p.innermost()
	p.open = p.open[:len(p.open)-1]
	if err := t.endSection(); err != nil {
		return err
	}
	isText := len(p.open) > 0 && len(t.lines) > 0 && t.textBytes <= maxInnerTableBytes
	if !t.builder.IsEmpty() && (!isText || len(t.lines) > 1 && t.hasWideRow) {
		p.closed = append(p.closed, t)
	}
	if isText {
		return p.innermost().addLines(t.lines)
	}
	return nil
}
