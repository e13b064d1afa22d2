package postgres

import (
	"encoding/binary"
	"errors"

	"github.com/jackc/pgx/v5/pgtype"
)

// int32ArrayCodec moves a []int32 without the allocation that pgx spends on each
// element. Choices and waiting lists are most of what a large call sends.
type int32ArrayCodec struct{ pgtype.Codec }

func registerInt32Array(types *pgtype.Map) {
	plain, _ := types.TypeForOID(pgtype.Int4ArrayOID)
	types.RegisterType(&pgtype.Type{Name: plain.Name, OID: plain.OID, Codec: int32ArrayCodec{plain.Codec}})
}

func (c int32ArrayCodec) PlanEncode(m *pgtype.Map, oid uint32, format int16, value any) pgtype.EncodePlan {
	if _, ok := value.([]int32); ok && format == pgtype.BinaryFormatCode {
		return int32ArrayPlan{}
	}
	return c.Codec.PlanEncode(m, oid, format, value)
}

func (c int32ArrayCodec) PlanScan(m *pgtype.Map, oid uint32, format int16, target any) pgtype.ScanPlan {
	if _, ok := target.(*[]int32); ok && format == pgtype.BinaryFormatCode {
		return int32ArrayPlan{}
	}
	return c.Codec.PlanScan(m, oid, format, target)
}

// int32ArrayPlan speaks PostgreSQL's binary format, which is all 32-bit words:
// dimensions, whether there are nulls, the element type, then a length and a
// lower bound for each dimension, then a size and a value for each element.
type int32ArrayPlan struct{}

func (int32ArrayPlan) Encode(value any, buf []byte) ([]byte, error) {
	elements := value.([]int32)
	for _, word := range [...]uint32{1, 0, pgtype.Int4OID, uint32(len(elements)), 1} {
		buf = binary.BigEndian.AppendUint32(buf, word)
	}
	for _, element := range elements {
		buf = binary.BigEndian.AppendUint64(buf, 4<<32|uint64(uint32(element)))
	}
	return buf, nil
}

// Scan reuses the target's memory.
func (int32ArrayPlan) Scan(src []byte, target any) error {
	const emptySize, headerSize, elementSize = 12, 20, 8
	elements := target.(*[]int32)
	*elements = (*elements)[:0]
	if len(src) <= emptySize {
		return nil
	}
	if len(src) < headerSize || binary.BigEndian.Uint64(src) != 1<<32 {
		return errors.New("expected an integer array of one dimension, without nulls")
	}
	for src = src[headerSize:]; len(src) >= elementSize; src = src[elementSize:] {
		*elements = append(*elements, int32(binary.BigEndian.Uint32(src[4:])))
	}
	return nil
}
