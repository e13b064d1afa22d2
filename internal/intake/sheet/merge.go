package sheet

import (
	"cmp"
	"iter"
	"slices"

	"erasmus/internal/call"
)

// Merge is a rectangle of cells that show the value of its first one. Rows count from 1, and columns from 0.
type Merge struct{ Top, Left, Bottom, Right int32 }

// MergeBytes is what a Merge takes from a Budget.
const MergeBytes = 32

// FillMerges gives each cell that a merge covers the merged value. A row that has nothing else stays left out.
func (t *Table) FillMerges(rows iter.Seq2[Row, error], merges []Merge, budget Budget) iter.Seq2[Row, error] {
	if len(merges) == 0 {
		return rows
	}
	slices.SortFunc(merges, func(a, b Merge) int {
		return cmp.Or(cmp.Compare(a.Top, b.Top), cmp.Compare(a.Left, b.Left))
	})
	return func(yield func(Row, error) bool) {
		f := filler{pending: merges, budget: budget}
		for row, err := range rows {
			if err == nil {
				if err = f.fill(&row); err != nil {
					err = t.Place(row.Number).Wrap(err)
				}
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

// filler goes down a table, with the merged cell that covers each column.
type filler struct {
	pending []Merge
	covers  []cover // by column
	cells   []Cell
	budget  Budget
}

type cover struct {
	Merge
	cell Cell
}

func (f *filler) fill(row *Row) error {
	for ; len(f.pending) > 0 && int(f.pending[0].Top) <= row.Number; f.pending = f.pending[1:] {
		f.start(f.pending[0], *row)
	}
	for len(f.covers) > 0 && int(f.covers[len(f.covers)-1].Bottom) < row.Number {
		f.covers = f.covers[:len(f.covers)-1]
	}
	row.Cells = append(f.cells[:0], row.Cells...)
	for column, c := range f.covers {
		if int(c.Bottom) < row.Number {
			continue
		}
		c.cell.FromLeft, c.cell.FromAbove = column > int(c.Left), row.Number > int(c.Top)
		if err := cmp.Or(f.budget.Spend(c.cell.cost()), row.Set(column, c.cell)); err != nil {
			return err
		}
	}
	f.cells = row.Cells
	return nil
}

// start ignores a merge whose first cell is empty, or is covered by another.
func (f *filler) start(merge Merge, row Row) {
	left := int(merge.Left)
	first := row.At(left)
	if int(merge.Top) != row.Number || first.IsEmpty() || left < len(f.covers) && f.covers[left].Bottom >= merge.Top {
		return
	}
	for column := left; column <= min(int(merge.Right), call.MaxColumns-1); column++ {
		for len(f.covers) <= column {
			f.covers = append(f.covers, cover{})
		}
		f.covers[column] = cover{merge, first}
	}
}
