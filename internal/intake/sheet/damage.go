package sheet

import (
	"errors"
	"fmt"
)

// Unreadable is a reason, other than damage, why a file cannot be read. It ends with what to do.
type Unreadable string

func (u Unreadable) Error() string { return string(u) }

// The reasons that several formats share.
const (
	ErrPassword Unreadable = "the workbook has a password; save a copy without one"
	ErrLongCell Unreadable = "a cell is longer than 64 KB; shorten it, or look for a quotation mark that is not closed"
	ErrTooLarge Unreadable = "with their repeats, the cells come to more than 256 MB, or to over 100 times " +
		"the size of the file; copy the data to a new workbook, or save it as CSV"
	ErrTooManySheets Unreadable = "the file has more than 1000 sheets or tables; save the right one by itself"
)

// Damaged takes any cause but an Unreadable for damage to a workbook.
func Damaged(cause error) error {
	if reason, ok := errors.AsType[Unreadable](cause); ok {
		return reason
	}
	return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again, or get a new copy", cause)
}
