package table

import "slices"

// Writer receives a header, then any number of rows. A row's slice may be reused for the next.
type Writer interface {
	Header(columns []string) error
	Row(values []Value) error
}

// Without returns a Writer that leaves the named columns out.
func Without(out Writer, columns ...string) Writer {
	return &columnFilter{out: out, unwanted: columns}
}

type columnFilter struct {
	out      Writer
	unwanted []string
	wanted   []int
}

func (f *columnFilter) Header(columns []string) error {
	for i, column := range columns {
		if !slices.Contains(f.unwanted, column) {
			f.wanted = append(f.wanted, i)
		}
	}
	return f.out.Header(pick(columns, f.wanted))
}

func (f *columnFilter) Row(values []Value) error { return f.out.Row(pick(values, f.wanted)) }

func pick[T any](all []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = all[index]
	}
	return picked
}

// RowsOf fills a table with a row for each item.
func RowsOf[Item any](items []Item, columns []string, row func(Item) []Value) func(Writer) error {
	return func(out Writer) error {
		if err := out.Header(columns); err != nil {
			return err
		}
		for _, item := range items {
			if err := out.Row(row(item)); err != nil {
				return err
			}
		}
		return nil
	}
}
