package sheet

import (
	"encoding/binary"
)

// Packed holds rows in little more than the size of their text. A Cell alone takes 56 bytes.
type Packed struct {
	rows   []packedRow
	buffer []byte
}

type packedRow struct {
	cells         string
	number, width int32
	hidden        bool
}

const (
	packedDate = 1 << iota
	packedStruck
	packedFromLeft
	packedFromAbove
	packedFlagBits = iota
)

// Len is the number of rows added.
func (p *Packed) Len() int { return len(p.rows) }

// Add stores a copy of a row.
func (p *Packed) Add(row Row) {
	p.buffer = p.buffer[:0]
	for _, c := range row.Cells {
		p.buffer = append(p.buffer, byte(c.Fault)<<packedFlagBits|flag(c.IsDate, packedDate)|
			flag(c.Struck, packedStruck)|flag(c.FromLeft, packedFromLeft)|flag(c.FromAbove, packedFromAbove))
		for _, text := range [...]string{c.Text, c.Number, c.Shown} {
			p.buffer = append(binary.AppendUvarint(p.buffer, uint64(len(text))), text...)
		}
	}
	p.rows = append(p.rows, packedRow{string(p.buffer), int32(row.Number), int32(row.Width), row.Hidden})
}

func flag(set bool, bit byte) byte {
	if set {
		return bit
	}
	return 0
}

// Row unpacks the nth row added, counted from 0, and reuses cells for it.
func (p *Packed) Row(n int, cells []Cell) Row {
	packed := p.rows[n]
	row := Row{Number: int(packed.number), Width: int(packed.width), Hidden: packed.hidden, Cells: cells[:0]}
	for rest := packed.cells; rest != ""; {
		flags := rest[0]
		c := Cell{
			Fault: Fault(flags >> packedFlagBits), IsDate: flags&packedDate != 0, Struck: flags&packedStruck != 0,
			FromLeft: flags&packedFromLeft != 0, FromAbove: flags&packedFromAbove != 0,
		}
		c.Text, rest = cutPacked(rest[1:])
		c.Number, rest = cutPacked(rest)
		c.Shown, rest = cutPacked(rest)
		row.Cells = append(row.Cells, c)
	}
	return row
}

func cutPacked(packed string) (text, rest string) {
	length, size := binary.Uvarint([]byte(packed[:min(len(packed), binary.MaxVarintLen32)]))
	return packed[size : size+int(length)], packed[size+int(length):]
}
