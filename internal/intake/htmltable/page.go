// Package htmltable reads the tables of a web page, which many registries' programs save under the name .xls.
package htmltable

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
)

var (
	pageStart = regexp.MustCompile(`(?is)^<.*(<(table|html|head|body)[\s>])|^<(table|html|head|body|!doctype html)[\s>]`)
	charset   = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)
)

// Is reports whether the start of a file is that of a web page. Excel's own XML has a Table too, but in a Workbook.
func Is(head string) bool { return pageStart.MatchString(head) && !strings.Contains(head, "<Workbook") }

// DeclaredEncoding is the code page that the start of a page names, if any. A page that says UTF-8 or UTF-16 is
// not believed, since its bytes show that better.
func DeclaredEncoding(head string) (textfile.Encoding, bool) {
	match := charset.FindStringSubmatch(head)
	if match == nil || strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		return textfile.Encoding{}, false
	}
	encoding, err := textfile.NamedInHTML(match[1])
	return encoding, err == nil
}

// MaxBytes limits a page, as the size of a workbook's unpacked parts is limited.
const MaxBytes = 1 << 30

// InLines breaks a page's bytes at each tag, for code that reads a line at a time.
func InLines(page io.Reader) io.Reader { return lineBreaker{page} }

type lineBreaker struct{ page io.Reader }

func (l lineBreaker) Read(buffer []byte) (int, error) {
	count, err := l.page.Read(buffer)
	for i, b := range buffer[:count] {
		if b == '<' {
			buffer[i] = '\n'
		}
	}
	return count, err
}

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
	closed  []*sheet.Table
}

// Open makes a table of each table of a page that has any text.
func Open(name string, file io.Reader, size int64, encoding textfile.Encoding) ([]*sheet.Table, error) {
	p := &page{file: name, budget: sheet.NewBudget(size), classes: classes{}}
	if err := p.read(html.NewTokenizer(encoding.Decode(file))); err != nil {
		return nil, refusal.Place{File: name}.Wrap(err)
	}
	for i, table := range p.closed {
		table.Format = fmt.Sprintf("a web page in %s", encoding)
		if len(p.closed) > 1 {
			table.Sheet = "table " + strconv.Itoa(i+1)
			table.Format += ", " + table.Sheet
		}
	}
	return p.closed, nil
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
				err = p.innermost().addText(tokens.Text())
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
	case len(p.open) > 0:
		return errCutShort
	case p.closed == nil:
		return errNoTable
	}
	return nil
}

func (p *page) innermost() *table { return p.open[len(p.open)-1] }

func (p *page) start(tag tag) error {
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

func (p *page) end(name atom.Atom) (err error) {
	switch {
	case len(p.open) == 0:
	case name == atom.Table:
		return p.closeTable()
	case name == atom.Body, name == atom.Html:
		for len(p.open) > 0 && err == nil {
			err = p.closeTable()
		}
	default:
		return p.innermost().end(name)
	}
	return err
}

func (p *page) closeTable() error {
	t := p.innermost()
	p.open = p.open[:len(p.open)-1]
	if err := t.endRow(); err != nil {
		return err
	}
	switch {
	case t.filledCells == 1 && len(p.open) > 0: // it only lays out a cell of the table around it
		return p.innermost().addText([]byte(t.lastText))
	case !t.builder.IsEmpty():
		p.closed = append(p.closed, t.builder.Table())
	}
	return nil
}
