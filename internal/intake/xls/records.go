package xls

import (
	"encoding/binary"
	"errors"
	"math"
	"unicode/utf16"
)

// The kinds of record that are read, under their names in Microsoft's specification [MS-XLS].
const (
	recordFormula    = 0x0006
	recordEOF        = 0x000A
	recordDate1904   = 0x0022
	recordFilePass   = 0x002F
	recordFont       = 0x0031
	recordContinue   = 0x003C
	recordUncalced   = 0x005E
	recordBoundSheet = 0x0085
	recordMulRk      = 0x00BD
	recordRString    = 0x00D6
	recordXF         = 0x00E0
	recordMergeCells = 0x00E5
	recordSST        = 0x00FC
	recordLabelSst   = 0x00FD
	recordNumber     = 0x0203
	recordLabel      = 0x0204
	recordBoolErr    = 0x0205
	recordString     = 0x0207
	recordRow        = 0x0208
	recordRK         = 0x027E
	recordFormat     = 0x041E
	recordBOF        = 0x0809
)

var errCutShort = errors.New("a record is cut short")

// record is read field by field. It goes on into the Continue records that follow it, and past their end it
// gives zeros and sets err.
type record struct {
	kind  uint16
	data  []byte
	after []byte // the rest of the stream
	err   error
}

// firstRecord starts to read the record at the start of a stream.
func firstRecord(stream []byte) record {
	const headerBytes = 4
	if len(stream) < headerBytes {
		return record{err: errCutShort}
	}
	end := headerBytes + int(binary.LittleEndian.Uint16(stream[2:]))
	if end > len(stream) {
		return record{err: errCutShort}
	}
	return record{kind: binary.LittleEndian.Uint16(stream), data: stream[headerBytes:end], after: stream[end:]}
}

// continueIfEmpty moves on to the next Continue record when this one has been read.
func (r *record) continueIfEmpty() {
	for len(r.data) == 0 && r.err == nil {
		next := firstRecord(r.after)
		if next.kind != recordContinue {
			r.err = errCutShort
			return
		}
		r.data, r.after = next.data, next.after
	}
}

func (r *record) uint8() uint8 {
	if r.continueIfEmpty(); r.err != nil {
		return 0
	}
	value := r.data[0]
	r.data = r.data[1:]
	return value
}

func (r *record) uint16() uint16 { return uint16(r.uint8()) | uint16(r.uint8())<<8 }
func (r *record) uint32() uint32 { return uint32(r.uint16()) | uint32(r.uint16())<<16 }
func (r *record) uint64() uint64 { return uint64(r.uint32()) | uint64(r.uint32())<<32 }

func (r *record) skip(count int) {
	for count > 0 && r.err == nil {
		r.continueIfEmpty()
		step := min(count, len(r.data))
		r.data, count = r.data[step:], count-step
	}
}

// text reads a string of so many characters, from its flags on.
func (r *record) text(length int) string {
	const wide, hasPhonetics, hasRuns = 1, 4, 8
	flags, trailing := r.uint8(), 0
	if flags&hasRuns != 0 {
		trailing += 4 * int(r.uint16())
	}
	if flags&hasPhonetics != 0 {
		trailing += int(r.uint32() & math.MaxInt32)
	}
	var units []uint16
	for len(units) < length && r.err == nil {
		switch {
		case len(r.data) == 0:
			flags = r.uint8() // a string that goes on in the next record says again how wide it is
		case flags&wide != 0:
			units = append(units, r.uint16())
		default:
			units = append(units, uint16(r.uint8()))
		}
	}
	r.skip(trailing)
	return string(utf16.Decode(units))
}

// eachRecord visits the records of a part of the stream, from its BOF to its EOF, without those of any chart
// inside it. It returns the rest of the stream.
func eachRecord(stream []byte, visit func(*record) error) ([]byte, error) {
	var r record
	for depth := 0; ; stream = r.after {
		switch r = firstRecord(stream); {
		case r.err != nil:
			return nil, r.err
		case r.kind == recordBOF:
			depth++
		case depth == 0:
			return nil, errors.New("a sheet is not where the workbook says")
		case r.kind == recordEOF:
			if depth--; depth == 0 {
				return r.after, nil
			}
		case depth == 1:
			if err := errors.Join(visit(&r), r.err); err != nil {
				return nil, err
			}
		}
	}
}
