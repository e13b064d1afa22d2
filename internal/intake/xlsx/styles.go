package xlsx

import (
	"strconv"

	"erasmus/internal/intake/numberformat"
	"erasmus/internal/intake/zipxml"
)

// style is what matters of how a cell looks.
type style struct {
	format numberformat.Format
	struck bool
}

type stylesPart struct {
	Custom []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Fonts []struct {
		Strike *struct {
			Value string `xml:"val,attr"`
		} `xml:"strike"`
	} `xml:"fonts>font"`
	Cells []struct {
		FormatID int `xml:"numFmtId,attr"`
		FontID   int `xml:"fontId,attr"`
	} `xml:"cellXfs>xf"`
}

func (w *workbook) loadStyles(part string) error {
	listed, err := zipxml.Decode[stylesPart](w.archive, part)
	if err != nil {
		return err
	}
	custom := map[int]numberformat.Format{}
	for _, format := range listed.Custom {
		custom[format.ID] = numberformat.Parse(format.Code)
		if err := w.budget.Spend(numberformat.Cost(format.Code)); err != nil {
			return err
		}
	}
	w.styles = make([]style, len(listed.Cells))
	for i, cell := range listed.Cells {
		format, ok := custom[cell.FormatID]
		if !ok {
			format = numberformat.BuiltIn(cell.FormatID)
		}
		w.styles[i].format = format
		if 0 <= cell.FontID && cell.FontID < len(listed.Fonts) {
			strike := listed.Fonts[cell.FontID].Strike
			w.styles[i].struck = strike != nil && isOn(strike.Value)
		}
	}
	return nil
}

// isOn reads the value of a font's property, which is on where it has none.
func isOn(value string) bool { return value == "" || zipxml.IsTrue(value) }

// style finds a cell's style by its number.
func (w *workbook) style(number string) style {
	if number == "" {
		return style{}
	}
	if index, err := strconv.Atoi(number); err == nil && 0 <= index && index < len(w.styles) {
		return w.styles[index]
	}
	return style{}
}
