// Package aligned writes a table as text in aligned columns, for people to read.
package aligned

import (
	"io"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"erasmus/internal/table"
	"erasmus/internal/usertext"
)

// widestAligned is the widest cell that others are padded to. A wider one is shown whole, and shifts its row only.
const widestAligned = 120

// widths measures text the same way in every locale.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

// Writer holds a table until Close, since the widths depend on every row.
type Writer struct {
	out     io.Writer
	columns []column
	rows    []string // the header first, each with tabs between its cells
	cells   []string
}

type column struct {
	width      int
	hasNumbers bool // which stand on the right
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{out: w} }

// Header names the columns.
func (w *Writer) Header(columns []string) error {
	w.columns, w.cells = make([]column, len(columns)), slices.Clone(columns)
	w.addCells()
	return nil
}

// Row adds a row.
func (w *Writer) Row(values []table.Value) error {
	for i, value := range values {
		w.cells[i] = value.Text
		switch value.Kind {
		case table.Number:
			w.columns[i].hasNumbers = true
		case table.Time:
			w.cells[i] = localTime(value.Text)
		default:
		}
	}
	w.addCells()
	return nil
}

func (w *Writer) addCells() {
	for i, cell := range w.cells {
		w.cells[i] = usertext.OneLine(cell) // which has no tab
		if width := widths.StringWidth(w.cells[i]); width <= widestAligned {
			w.columns[i].width = max(w.columns[i].width, width)
		}
	}
	w.rows = append(w.rows, strings.Join(w.cells, "\t"))
}

func localTime(timestamp string) string {
	moment, err := time.Parse(time.RFC3339, timestamp)
	if err != nil {
		return timestamp
	}
	return moment.Local().Format(time.DateTime)
}

// Close writes the table.
func (w *Writer) Close() error {
	if len(w.columns) == 0 {
		return nil
	}
	for i, c := range w.columns {
		w.cells[i] = strings.Repeat("─", c.width)
	}
	for _, row := range slices.Insert(w.rows, 1, strings.Join(w.cells, "\t")) {
		cells := strings.Split(row, "\t")
		for i, c := range w.columns {
			if c.hasNumbers {
				cells[i] = widths.FillLeft(cells[i], c.width)
			} else {
				cells[i] = widths.FillRight(cells[i], c.width)
			}
		}
		if _, err := io.WriteString(w.out, strings.TrimRight(strings.Join(cells, "  "), " ")+"\n"); err != nil {
			return err
		}
	}
	return nil
}
