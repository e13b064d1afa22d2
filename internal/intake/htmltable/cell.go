package htmltable

import (
	"bytes"
	"strings"

	"golang.org/x/net/html/atom"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// cell gathers the text of a cell as a browser shows it.
type cell struct {
	tag
	isOpen bool
	text   []byte

	hiddenBy    atom.Atom // the element that we are inside, if it is not shown
	hiddenDepth int
	isRaised    bool // the next text is a superscript
}

func (c *cell) start(inner tag) error {
	switch {
	case c.hiddenDepth > 0:
		if inner.name == c.hiddenBy {
			c.hiddenDepth++
		}
		return nil
	case inner.name == atom.Input && !inner.hidden:
		return c.addText([]byte(inner.content))
	case inner.hidden && inner.name != atom.Input && inner.name != atom.Img && inner.name != atom.Br: // those never end
		c.hiddenBy, c.hiddenDepth = inner.name, 1
	case inner.name == atom.Br, isBlock(inner.name):
		c.breakLine()
	}
	c.isRaised = c.isRaised || inner.name == atom.Sup
	c.struck = c.struck || inner.struck && len(c.text) == 0
	return nil
}

func (c *cell) end(name atom.Atom) {
	if c.hiddenDepth > 0 && name == c.hiddenBy {
		c.hiddenDepth--
	} else if isBlock(name) {
		c.breakLine()
	}
	c.isRaised = c.isRaised && name != atom.Sup
}

func isBlock(name atom.Atom) bool { return name == atom.P || name == atom.Div || name == atom.Li }

func (c *cell) breakLine() {
	if c.text = bytes.TrimRight(c.text, " \n"); len(c.text) > 0 {
		c.text = append(c.text, '\n')
	}
}

// addText shows any run of white space as one space.
func (c *cell) addText(text []byte) error {
	if !c.isOpen || c.hiddenDepth > 0 || len(text) == 0 {
		return nil
	}
	if c.isRaised && usertext.IsDigits(string(text[:1])) {
		c.text = append(c.text, '^') // so that a footnote's number does not become a digit of the value
	}
	c.isRaised = false
	for _, b := range text {
		if b != ' ' && b != '\n' && b != '\t' {
			c.text = append(c.text, b)
		} else if last := len(c.text) - 1; last >= 0 && c.text[last] != ' ' && c.text[last] != '\n' {
			c.text = append(c.text, ' ')
		}
	}
	if len(c.text) > sheet.MaxCellBytes {
		return sheet.ErrLongCell
	}
	return nil
}

// valueOf uses the exact value of what is shown as a number. A date has one too, which is a count of days.
func valueOf(text, number string) sheet.Cell {
	if number == "" {
		return sheet.Cell{Text: sheet.UnwrapLiteral(text)}
	}
	cell := numberformat.Format{Percent: true}.Cell(number, false)
	if !strings.HasSuffix(text, "%") {
		cell = numberformat.FromShown(number, text)
	}
	if cell.Shown == "" && (strings.Trim(text, "0123456789.,% ") != "" || strings.Count(text, ".") > 1) {
		return sheet.Cell{Text: text}
	}
	return cell
}
