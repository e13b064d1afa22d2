// Package csv reads delimited text as spreadsheets do.
package csv

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"erasmus/internal/intake/sheet"
	"erasmus/internal/intake/textfile"
)

// Open makes a table of delimited text. Each call of open starts the file's bytes anew.
func Open(name string, open func() io.Reader, encoding textfile.Encoding) *sheet.Table {
	decode := func() io.Reader { return encoding.Decode(open()) }
	delimiter := findDelimiter(decode())
	table := &sheet.Table{File: name, Delimiter: delimiter}
	table.Format = fmt.Sprintf("%s, separated by %s", encoding, delimiterName(delimiter))
	table.Rows = func(yield func(sheet.Row, error) bool) {
		p := newParser(decode(), delimiter)
		for batch := range readAhead(p.fill) {
			for _, row := range batch.rows {
				if !yield(row, nil) {
					return
				}
			}
			if batch.err != nil && !errors.Is(batch.err, io.EOF) {
				yield(sheet.Row{}, table.Place(p.row.Number).Wrap(batch.err))
			}
		}
	}
	return table
}

// parser reads CSV as spreadsheets do. encoding/csv will not serve: it either
// refuses a quotation mark inside a cell, or lets an unclosed one swallow the
// following rows, and it has no limit on a cell's size.
type parser struct {
	lines     *bufio.Scanner
	delimiter byte
	row       sheet.Row
	bytesRead int64
}

func newParser(decoded io.Reader, delimiter byte) *parser {
	return &parser{lines: textfile.Lines(decoded), delimiter: delimiter}
}

// rowBatch is some rows, and the error that followed the last.
type rowBatch struct {
	rows  []sheet.Row
	cells []sheet.Cell
	err   error
}

func (p *parser) fill(b *rowBatch) (more bool) {
	const batchBytes = 128 << 10
	b.rows, b.cells = b.rows[:0], b.cells[:0]
	for end := p.bytesRead + batchBytes; p.bytesRead < end; {
		b.err = p.next()
		if b.err != nil {
			return false
		}
		row := p.row
		b.cells = append(b.cells, row.Cells...)
		row.Cells = b.cells[len(b.cells)-len(row.Cells):]
		b.rows = append(b.rows, row)
	}
	return true
}

// next reads the next row that is not empty, or returns io.EOF.
func (p *parser) next() error {
	for {
		p.row = sheet.Row{Number: p.row.Number + 1, Cells: p.row.Cells[:0]}
		line, err := p.line()
		if err != nil {
			return err
		}
		if p.row.Number == 1 {
			if _, declared := declaredDelimiter(line); declared {
				continue
			}
			line = textfile.TrimMarks(line)
		}
		if err := p.split(line); err != nil || len(p.row.Cells) > 0 {
			return err
		}
	}
}

func (p *parser) line() (string, error) {
	if p.lines.Scan() {
		p.bytesRead += int64(len(p.lines.Bytes()))
		return p.lines.Text(), nil
	}
	if err := textfile.LinesErr(p.lines); err != nil {
		return "", err
	}
	return "", io.EOF
}

func (p *parser) split(rest string) (err error) {
	for more := true; more; p.row.Width++ {
		var text string
		if quoted, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			text, rest, more, err = p.cutQuoted(quoted)
		} else {
			text, rest, more = p.cut(rest)
		}
		if err == nil {
			text, err = sheet.Tidy(text)
		}
		if err == nil {
			err = p.row.Set(p.row.Width, sheet.Cell{Text: sheet.UnwrapLiteral(text)})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) cut(line string) (text, rest string, more bool) {
	if at := strings.IndexByte(line, p.delimiter); at >= 0 {
		return line[:at], line[at+1:], true
	}
	return line, "", false
}

var errUnclosedQuote = errors.New(`a quotation mark opens a cell and is not closed where the cell ends; ` +
	`close it, or write a mark inside a cell as ""`)

// cutQuoted reads a cell from after its opening quotation mark, over as many lines as it takes.
func (p *parser) cutQuoted(line string) (text, rest string, more bool, err error) {
	var cell strings.Builder
	for spansLines := false; cell.Len() <= sheet.MaxCellBytes; {
		before, after, found := strings.Cut(line, `"`)
		cell.WriteString(before)
		switch {
		case !found:
			cell.WriteByte('\n')
			spansLines = true
			line, err = p.line()
			if errors.Is(err, io.EOF) {
				return "", "", false, errUnclosedQuote
			} else if err != nil {
				return "", "", false, err
			}
		case strings.HasPrefix(after, `"`):
			cell.WriteByte('"')
			line = after[1:]
		default:
			tail, rest, more := p.cut(after)
			if strings.TrimSpace(tail) == "" {
				return cell.String(), rest, more, nil
			} else if spansLines {
				return "", "", false, errUnclosedQuote
			}
			return `"` + cell.String() + `"` + tail, rest, more, nil // as in: "La Sapienza" Roma
		}
	}
	return "", "", false, sheet.ErrLongCell
}
