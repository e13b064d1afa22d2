package sheet

// Budget is how many more bytes a file's cells may take. Without one, a small file could fill the memory by
// repeating a row, a merged cell or a shared text.
type Budget int64

// NewBudget is the budget of a file of the given size.
func NewBudget(fileBytes int64) Budget { return Budget(min(max(100*fileBytes, 32<<20), 256<<20)) }

// Spend takes bytes from the budget, or returns ErrTooLarge.
func (b *Budget) Spend(bytes int64) error {
	if *b -= Budget(bytes); *b < 0 {
		return ErrTooLarge
	}
	return nil
}

// cost is what a cell takes from a Budget.
func (c Cell) cost() int64 {
	const overhead = 8
	return int64(overhead + len(c.Text) + len(c.Number) + len(c.Shown))
}
