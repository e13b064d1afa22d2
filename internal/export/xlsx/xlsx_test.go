package xlsx

import (
	"archive/zip"
	"errors"
	"io"
	"testing"
)

func TestASheetPastItsSizeIsRefused(t *testing.T) {
	empty, _, err := withoutRows([]*Sheet{NewSheet("Students", []string{"id"}, nil)})
	if err != nil {
		t.Fatal(err)
	}
	const part, mostBytes = "xl/worksheets/sheet1.xml", 1 << 20
	for size, want := range map[int]error{mostBytes / 2: nil, 2 * mostBytes: ErrTooLarge} {
		err := copySheet(zip.NewWriter(io.Discard), empty, part, mostBytes, func(w io.Writer) error {
			_, err := w.Write(make([]byte, size))
			return err
		})
		if !errors.Is(err, want) {
			t.Errorf("%d bytes: got %v, want %v", size, err, want)
		}
	}
}
