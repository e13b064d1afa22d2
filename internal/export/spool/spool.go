// Package spool holds the rows of a table that cannot be written until its last row is known, such as one whose
// columns fit their contents. A large table goes to a temporary file.
package spool

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"erasmus/internal/table"
	"erasmus/internal/tempfile"
)

const mostInMemory = 1 << 20 // bytes

// Rows is empty at first, and must be closed.
type Rows struct {
	file   *tempfile.File // nil while all fit in memory
	inFile int64
	latest []byte // what follows the file
}

// Place is where a row is.
type Place struct{ start, size int64 }

// Add keeps a copy of a row.
func (r *Rows) Add(values []table.Value) (_ Place, err error) {
	start := len(r.latest)
	r.latest = append(r.latest, 0, 0, 0, 0)
	for _, value := range values {
		r.latest = binary.AppendUvarint(append(r.latest, byte(value.Kind)), uint64(len(value.Text)))
		r.latest = append(r.latest, value.Text...)
	}
	place := Place{r.inFile + int64(start) + sizeBytes, int64(len(r.latest) - start - sizeBytes)}
	binary.BigEndian.PutUint32(r.latest[start:], uint32(place.size))
	if len(r.latest) > mostInMemory {
		err = r.moveToFile()
	}
	return place, err
}

const sizeBytes = 4 // before each row

func (r *Rows) moveToFile() (err error) {
	if r.file == nil {
		if r.file, err = tempfile.Create(); err != nil {
			return err
		}
	}
	_, err = r.file.Write(r.latest)
	r.inFile, r.latest = r.inFile+int64(len(r.latest)), r.latest[:0]
	return err
}

// At reads one row.
func (r *Rows) At(place Place) ([]table.Value, error) {
	if start := place.start - r.inFile; start >= 0 {
		return decode(nil, r.latest[start:start+place.size]), nil
	}
	encoded := make([]byte, place.size)
	if _, err := r.file.ReadAt(encoded, place.start); err != nil {
		return nil, err
	}
	return decode(nil, encoded), nil
}

// Each visits the rows in their order. It reuses the slice.
func (r *Rows) Each(visit func([]table.Value) error) error {
	inFile := io.NewSectionReader(r.file, 0, r.inFile)
	all := bufio.NewReaderSize(io.MultiReader(inFile, bytes.NewReader(r.latest)), 1<<16)
	var (
		size    [sizeBytes]byte
		encoded []byte
		values  []table.Value
	)
	for {
		if _, err := io.ReadFull(all, size[:]); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		length := int(binary.BigEndian.Uint32(size[:]))
		encoded = slices.Grow(encoded[:0], length)[:length]
		if _, err := io.ReadFull(all, encoded); err != nil {
			return err
		}
		values = decode(values[:0], encoded)
		if err := visit(values); err != nil {
			return err
		}
	}
}

func decode(values []table.Value, encoded []byte) []table.Value {
	for texts, at := string(encoded), 0; at < len(encoded); {
		length, lengthBytes := binary.Uvarint(encoded[at+1:])
		start := at + 1 + lengthBytes
		values = append(values, table.Value{Kind: table.Kind(encoded[at]), Text: texts[start : start+int(length)]})
		at = start + int(length)
	}
	return values
}

// Close removes the file, if there is one.
func (r *Rows) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}
