package intake

import (
	"errors"
	"fmt"

	"erasmus/internal/intake/sheet"
)

// hiddenRows deals with the rows of one table that are hidden, filtered out or struck through.
type hiddenRows struct {
	rule             HiddenRule
	table            *sheet.Table
	key              *column // whose cell stands for the row; may be nil
	counted, skipped cellSet
}

func (h *hiddenRows) has(row sheet.Row) bool {
	if h.table.Delimiter != 0 || row.Hidden {
		return row.Hidden
	}
	struck, filled := 0, 0
	for _, cell := range row.Cells {
		struck, filled = struck+btoi(cell.Struck), filled+btoi(!cell.IsEmpty())
	}
	return 2*struck > filled || h.key != nil && row.At(h.key.index).Struck
}

// skips reports whether a row is to be left out.
func (h *hiddenRows) skips(row sheet.Row) bool { return h.rule == SkipHidden && h.has(row) }

// count notes a row that is used.
func (h *hiddenRows) count(row sheet.Row) {
	if h.rule == "" && h.has(row) {
		h.counted.add(h.table.Place(row.Number))
	}
}

// skipsAndNotes is skips and count in one, for a table whose rows are all used.
func (h *hiddenRows) skipsAndNotes(row sheet.Row) bool {
	if h.count(row); !h.skips(row) {
		return false
	}
	h.skipped.add(h.table.Place(row.Number))
	return true
}

func (r *reading) reportHidden(h *hiddenRows) {
	r.notify(h.skipped.findings(fmt.Errorf("%w, and is left out", errHiddenRow))...)
	r.warn(h.warnings()...)
}

func (h *hiddenRows) warnings() []Finding { return h.counted.findings(ErrHiddenRowCounts) }

var errHiddenRow = errors.New("the row is hidden, filtered out or struck through")
