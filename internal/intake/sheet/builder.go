package sheet

import (
	"cmp"

	"erasmus/internal/call"
)

// MaxSheets limits the sheets of a workbook, and the tables of a web page, that are read into memory.
const MaxSheets = 1000

// Builder makes a Table in memory, for a format whose sheets cannot be read one at a time.
// Its methods fail only when the budget runs out. Any other problem ends this table alone, when it is read.
type Builder struct {
	table   *Table
	budget  *Budget // shared by the file's tables
	packed  Packed
	merges  []Merge
	ended   int // how many of the merges EndMerges has seen
	row     Row
	problem error
}

// NewBuilder starts the first row of a table.
func NewBuilder(table *Table, budget *Budget) *Builder {
	return &Builder{table: table, budget: budget, row: Row{Number: 1}}
}

// RowNumber is that of the row being built.
func (b *Builder) RowNumber() int { return b.row.Number }

// IsEmpty reports whether the table has no row so far, and no problem.
func (b *Builder) IsEmpty() bool { return b.packed.Len() == 0 && b.problem == nil }

func (b *Builder) hasEnded() bool { return b.problem != nil }

// Set tidies a cell, and puts it in so many columns of the row, from the given one.
func (b *Builder) Set(column, repeats int, cell Cell) {
	if b.hasEnded() {
		return
	}
	var err error
	cell.Text, err = Tidy(cell.Text)
	for i := 0; i < repeats && err == nil && !cell.IsEmpty(); i++ {
		err = b.row.Set(column+i, cell)
	}
	if err != nil {
		b.Fail(err)
	}
}

// Fail ends the table with a problem of the row being built.
func (b *Builder) Fail(problem error) {
	if b.problem == nil {
		b.problem = b.table.Place(b.row.Number).Wrap(problem)
	}
}

// Merge makes the cell in a column of the row cover so many rows and columns.
func (b *Builder) Merge(column, rows, columns int) error {
	if rows <= 1 && columns <= 1 || column >= call.MaxColumns {
		return nil
	}
	top, left := int32(b.row.Number), int32(column)
	height, width := int32(min(rows, maxRows)), int32(min(columns, call.MaxColumns))
	return b.AddMerge(Merge{top, left, top + height - 1, left + width - 1})
}

// AddMerge is Merge for any rectangle.
func (b *Builder) AddMerge(merge Merge) error {
	b.merges = append(b.merges, merge)
	return b.budget.Spend(MergeBytes)
}

// EndMerges keeps the merges so far out of the row being built, and those below it.
func (b *Builder) EndMerges() {
	for ; b.ended < len(b.merges); b.ended++ {
		b.merges[b.ended].Bottom = min(b.merges[b.ended].Bottom, int32(b.row.Number-1))
	}
}

// maxRows is past the last row of any spreadsheet, and keeps row numbers within 32 bits.
const maxRows = 1 << 28

// EndRow stores the row so many times, and starts the one after them.
func (b *Builder) EndRow(repeats int, hidden bool) error {
	row := b.row
	row.Hidden, repeats = hidden, min(repeats, maxRows-row.Number)
	b.row = Row{Number: row.Number + repeats, Cells: row.Cells[:0]}
	if b.hasEnded() || len(row.Cells) == 0 {
		return nil
	}
	const rowBytes = 48
	cost := int64(rowBytes)
	for _, cell := range row.Cells {
		cost += cell.cost()
	}
	// A row past the last one has no repeats left, and must not be lost without a word.
	if err := b.budget.Spend(cost * int64(cmp.Or(repeats, maxRows))); err != nil {
		return err
	}
	for ; row.Number < b.row.Number; row.Number++ {
		b.packed.Add(row)
	}
	return nil
}

// Table is the finished table.
func (b *Builder) Table() *Table {
	rows := func(yield func(Row, error) bool) {
		var row Row
		for n := range b.packed.Len() {
			if row = b.packed.Row(n, row.Cells); !yield(row, nil) {
				return
			}
		}
		if b.problem != nil {
			yield(Row{}, b.problem)
		}
	}
	b.table.Rows = b.table.FillMerges(rows, b.merges, *b.budget)
	return b.table
}
