package sheet

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"erasmus/internal/ahead"
	"erasmus/internal/domain"
	"erasmus/internal/textfile"
)

var delimiterNames = map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars"}

// OpenCSV makes a table of delimited text. Each call of open starts the file's bytes anew.
func OpenCSV(name string, open func() io.Reader, encoding textfile.Encoding) *Table {
	decode := func() io.Reader { return encoding.Decode(open()) }
	delimiter := findDelimiter(decode())
	table := &Table{File: name, Delimiter: delimiter}
	table.Format = fmt.Sprintf("%s, separated by %s", encoding, delimiterName(delimiter))
	table.Rows = func(yield func(Row, error) bool) {
		parser := newCSVParser(decode(), delimiter)
		for batch := range ahead.Batches(parser.fill) {
			for _, row := range batch.rows {
				if !yield(row, nil) {
					return
				}
			}
			if batch.err != nil && !errors.Is(batch.err, io.EOF) {
				yield(Row{}, fmt.Errorf("%s: %w", table.Where(parser.row.Number), batch.err))
			}
		}
	}
	return table
}

func delimiterName(delimiter byte) string {
	if name, ok := delimiterNames[delimiter]; ok {
		return name
	}
	return domain.Quote(string(rune(delimiter)))
}

// declaredDelimiter reads Excel's "sep=;" line.
func declaredDelimiter(line string) (byte, bool) {
	line = strings.TrimPrefix(textfile.TrimMarks(line), `"`)
	if len(line) < len("sep=;") || !strings.EqualFold(line[:4], "sep=") || strings.Trim(line[5:], "\",;\t ") != "" {
		return 0, false
	}
	return line[4], true
}

// findDelimiter picks the delimiter that splits the most rows at the top of the
// file, and of those the one that gives the most cells. A delimiter splits the
// header as well as the data, which the commas in decimals and names do not.
func findDelimiter(decoded io.Reader) byte {
	const sampleBytes, sampleRows = 1 << 20, 100
	var sample strings.Builder
	_, _ = io.CopyN(&sample, decoded, sampleBytes) // reading the rows will meet the same error
	firstLine, _, _ := strings.Cut(sample.String(), "\n")
	if delimiter, ok := declaredDelimiter(firstLine); ok {
		return delimiter
	}

	best, bestRows, bestCells := byte(','), 0, 0
	for _, delimiter := range []byte{'\t', ';', ',', '|'} {
		parser := newCSVParser(strings.NewReader(sample.String()), delimiter)
		widths := map[int]bool{}
		rows, cells := 0, 0
		for read := 0; read < sampleRows && parser.next() == nil; read++ {
			if width := parser.row.Width; width > 1 {
				rows, cells, widths[width] = rows+1, cells+width, true
			}
		}
		if len(widths) == 1 {
			rows++ // even rows outweigh a comma in a title
		}
		if rows > bestRows || rows == bestRows && cells > bestCells {
			best, bestRows, bestCells = delimiter, rows, cells
		}
	}
	return best
}

// csvParser reads CSV as spreadsheets do. encoding/csv will not serve: it either
// refuses a quotation mark inside a cell, or lets an unclosed one swallow the
// following rows, and it has no limit on a cell's size.
type csvParser struct {
	lines     *bufio.Scanner
	delimiter byte
	row       Row
	bytesRead int64
}

func newCSVParser(decoded io.Reader, delimiter byte) *csvParser {
	return &csvParser{lines: textfile.Lines(decoded), delimiter: delimiter}
}

// rowBatch is some rows, and the error that followed the last.
type rowBatch struct {
	rows  []Row
	cells []Cell
	err   error
}

func (p *csvParser) fill(b *rowBatch) (more bool) {
	const batchBytes = 128 << 10
	b.rows, b.cells = b.rows[:0], b.cells[:0]
	for end := p.bytesRead + batchBytes; p.bytesRead < end; {
		if b.err = p.next(); b.err != nil {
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
func (p *csvParser) next() error {
	for {
		p.row = Row{Number: p.row.Number + 1, Cells: p.row.Cells[:0]}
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

func (p *csvParser) line() (string, error) {
	if p.lines.Scan() {
		p.bytesRead += int64(len(p.lines.Bytes()))
		return p.lines.Text(), nil
	}
	if err := textfile.LinesErr(p.lines); err != nil {
		return "", err
	}
	return "", io.EOF
}

func (p *csvParser) split(rest string) (err error) {
	for more := true; more; p.row.Width++ {
		var text string
		if quoted, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			text, rest, more, err = p.cutQuoted(quoted)
		} else {
			text, rest, more = p.cut(rest)
		}
		if err == nil {
			text, err = tidy(text)
		}
		if err == nil {
			err = p.row.set(p.row.Width, Cell{Text: unwrapLiteral(text)})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *csvParser) cut(line string) (text, rest string, more bool) {
	if at := strings.IndexByte(line, p.delimiter); at >= 0 {
		return line[:at], line[at+1:], true
	}
	return line, "", false
}

var errUnclosedQuote = errors.New(`a quotation mark opens a cell and is not closed where the cell ends; close it, or write a mark inside a cell as ""`)

// cutQuoted reads a cell from after its opening quotation mark, over as many lines as it takes.
func (p *csvParser) cutQuoted(line string) (text, rest string, more bool, err error) {
	var cell strings.Builder
	for spansLines := false; cell.Len() <= domain.MaxCellBytes; {
		before, after, found := strings.Cut(line, `"`)
		cell.WriteString(before)
		switch {
		case !found:
			cell.WriteByte('\n')
			spansLines = true
			if line, err = p.line(); errors.Is(err, io.EOF) {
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
	return "", "", false, errLongCell
}

// unwrapLiteral undoes ="00417", with which programs protect leading zeros from Excel.
func unwrapLiteral(text string) string {
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.IndexByte(inner, '"') == len(inner)-1 && inner != "" {
		return inner[:len(inner)-1]
	}
	return text
}
