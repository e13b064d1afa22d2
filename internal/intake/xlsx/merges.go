package xlsx

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"

	"erasmus/internal/intake/sheet"
)

var mergeTag = regexp.MustCompile(
	`^(?:\w+:)?mergeCell\s[^>]*?ref\s*=\s*["']\$?([A-Za-z]{1,3})\$?(\d{1,8}):\$?([A-Za-z]{1,3})\$?(\d{1,8})["']`)

// findMerges reads a sheet's merged cells, which come after all of its rows.
// It looks only at the bytes of each tag, since parsing the XML twice would double the time.
func (w *workbook) findMerges(part string) ([]sheet.Merge, error) {
	content, err := w.archive.Open(part)
	if err != nil {
		return nil, err
	}
	defer content.Close()

	var merges []sheet.Merge
	budget := sheet.NewBudget(w.archive.Size)
	for tags, isLong := bufio.NewReader(content), false; ; {
		tag, err := tags.ReadSlice('<')
		isRest := isLong // of a long text, and so no tag
		switch isLong = errors.Is(err, bufio.ErrBufferFull); {
		case errors.Is(err, io.EOF):
			return merges, nil
		case err != nil && !isLong:
			return nil, err
		case isRest, !bytes.Contains(tag, []byte("mergeCell")):
			continue
		}
		if corners := mergeTag.FindSubmatch(tag); corners != nil {
			var merge sheet.Merge
			merge.Top, merge.Left = corner(corners[1], corners[2])
			merge.Bottom, merge.Right = corner(corners[3], corners[4])
			merges = append(merges, merge)
			if err := budget.Spend(sheet.MergeBytes); err != nil {
				return nil, err
			}
		}
	}
}

// corner cannot fail on what mergeTag matches.
func corner(letters, digits []byte) (row, column int32) {
	number, _ := strconv.ParseInt(string(digits), 10, 32)
	index, _ := sheet.ColumnNumber(string(letters))
	return int32(number), int32(index)
}
