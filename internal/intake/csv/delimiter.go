package csv

import (
	"io"
	"strings"

	"erasmus/internal/intake/textfile"
	"erasmus/internal/usertext"
)

var delimiterNames = map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': "bars"}

func delimiterName(delimiter byte) string {
	if name, ok := delimiterNames[delimiter]; ok {
		return name
	}
	return usertext.Quote(string(rune(delimiter)))
}

// declaredDelimiter reads Excel's "sep=;" line.
func declaredDelimiter(line string) (byte, bool) {
	line = strings.TrimPrefix(textfile.TrimMarks(line), `"`)
	if len(line) < len("sep=;") || !strings.EqualFold(line[:4], "sep=") || strings.Trim(line[5:], "\",;\t ") != "" {
		return 0, false
	}
	return line[4], true
}

// findDelimiter picks the delimiter that splits the most lines at the top of the
// file, and of those the one that gives the most cells. A delimiter splits the
// header as well as the data, which the commas in decimals and names do not.
// A row counts for each of its lines, as it does under a delimiter that hides its quotation marks.
func findDelimiter(decoded io.Reader) byte {
	const sampleBytes, sampleRows = 1 << 20, 100
	var sample strings.Builder
	_, _ = io.CopyN(&sample, decoded, sampleBytes) // reading the rows will meet the same error
	firstLine, _, _ := strings.Cut(sample.String(), "\n")
	if delimiter, ok := declaredDelimiter(firstLine); ok {
		return delimiter
	}

	best, bestLines, bestCells := byte(','), 0, 0
	for _, delimiter := range []byte{'\t', ';', ',', '|'} {
		p := newParser(strings.NewReader(sample.String()), delimiter)
		widths := map[int]bool{}
		lines, cells := 0, 0
		for range sampleRows {
			if err := p.next(); err != nil {
				break
			}
			if width := p.row.Width; width > 1 {
				lines, cells, widths[width] = lines+1, cells+width, true
				for _, cell := range p.row.Cells {
					lines += strings.Count(cell.Text, "\n")
				}
			}
		}
		if len(widths) == 1 {
			lines++ // rows of equal width count for more than a title that has a comma in it
		}
		if lines > bestLines || lines == bestLines && cells > bestCells {
			best, bestLines, bestCells = delimiter, lines, cells
		}
	}
	return best
}
