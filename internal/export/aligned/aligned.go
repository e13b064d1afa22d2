// Package aligned writes a table as text in aligned columns, for people to read.
package aligned

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"erasmus/internal/export/spool"
	"erasmus/internal/table"
	"erasmus/internal/usertext"
)

// widestAligned is the widest cell that others are padded to. A wider one is shown whole, and shifts its row only.
const widestAligned = 120

// Write writes the rows that fill gives once it has them all, since the widths depend on every one.
func Write(w io.Writer, fill func(table.Writer) error) (err error) {
	var t heldTable
	defer func() { err = errors.Join(err, t.rows.Close()) }()
	if err := fill(&t); err != nil || len(t.columns) == 0 {
		return err
	}

	var line []byte
	write := func(cells []table.Value) error {
		line = t.appendLine(line[:0], cells)
		_, err := w.Write(line)
		return err
	}
	rule := make([]table.Value, len(t.columns))
	for i, c := range t.columns {
		rule[i].Text = strings.Repeat("─", c.width)
	}
	if err := cmp.Or(write(t.header), write(rule)); err != nil {
		return err
	}
	return t.rows.Each(write)
}

// heldTable has its cells as they are shown.
type heldTable struct {
	columns       []column
	header, cells []table.Value
	rows          spool.Rows
}

type column struct {
	width      int
	hasNumbers bool // which stand on the right
}

func (t *heldTable) Header(columns []string) error {
	t.columns, t.cells = make([]column, len(columns)), make([]table.Value, len(columns))
	for i, name := range columns {
		t.header = append(t.header, t.columns[i].fit(table.TextValue(name)))
	}
	return nil
}

func (t *heldTable) Row(values []table.Value) error {
	for i, value := range values {
		t.cells[i] = t.columns[i].fit(value)
	}
	_, err := t.rows.Add(t.cells)
	return err
}

// fit makes room for a value, and returns it as it is shown.
func (c *column) fit(value table.Value) table.Value {
	switch value.Kind {
	case table.Number:
		c.hasNumbers = true
	case table.Time:
		value.Text = localTime(value.Text)
	default:
		value.Text = usertext.OneLine(value.Text)
	}
	if width := widthOf(value.Text); width <= widestAligned {
		c.width = max(c.width, width)
	}
	return value
}

func localTime(timestamp string) string {
	moment, err := time.Parse(time.RFC3339, timestamp)
	if err != nil {
		return timestamp
	}
	return moment.Local().Format(time.DateTime)
}

var spaces = strings.Repeat(" ", widestAligned)

func (t *heldTable) appendLine(line []byte, cells []table.Value) []byte {
	for i, c := range t.columns {
		text := cells[i].Text
		if padding := spaces[:max(0, c.width-widthOf(text))]; c.hasNumbers {
			line = append(append(line, padding...), text...)
		} else {
			line = append(append(line, text...), padding...)
		}
		line = append(line, "  "...)
	}
	return append(bytes.TrimRight(line, " "), '\n')
}

// widths measures text the same way in every locale.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

// widthOf spares plain Latin, Greek and Cyrillic the search for where each character ends, which is slow.
func widthOf(text string) (width int) {
	for _, r := range text {
		if (r < ' ' || r > '~') && (r < '®' || r > 'ʯ') && (r < 'Ͱ' || r > '҂') {
			return widths.StringWidth(text)
		}
		width++
	}
	return width
}
