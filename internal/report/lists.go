package report

import (
	"context"
	"encoding/binary"
	"errors"

	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// PageSize is the most rows that a page of a list has.
const PageSize = 50

// browsing is one snapshot of a call, for a page that shows a small part of it.
type browsing struct {
	tx   *store.Tx
	call store.Call
	made []db.ListSetParams // the lists that were missing
	// unstored is why one of those could not be stored. The page is right all the same, and the next makes it again.
	unstored error
}

// browse runs work, and then stores the lists that it had to make.
func browse[T any](ctx context.Context, pool *pgxpool.Pool, name string, work func(*browsing) (T, error)) (T, error) {
	var b browsing
	result, err := store.ReadPage(ctx, pool, func(tx *store.Tx) (result T, err error) {
		if err := call.CheckName(name); err != nil {
			return result, err
		}
		b.tx = tx
		if b.call, err = tx.Call(ctx, name); err != nil {
			return result, err
		}
		return work(&b)
	})
	for _, list := range b.made {
		b.unstored = errors.Join(b.unstored, db.New(pool).ListSet(ctx, list))
	}
	return result, err
}

// list is some numbers that take long to work out for a large call, and so are stored.
type list struct {
	name  string
	basis string // a stored list with another is out of date
	make  func() ([]int32, error)
}

// part reads some of a list, and says how long the whole is.
func (b *browsing) part(ctx context.Context, l list, skip, take int) (numbers []int32, length int, _ error) {
	for _, made := range b.made {
		if made.Name == l.name {
			length = len(made.Numbers) / 4
			return decodeList(made.Numbers[4*min(skip, length) : 4*min(skip+take, length)]), length, nil
		}
	}
	rows, err := b.tx.Queries().ListGet(ctx, db.ListGetParams{
		CallID: b.call.ID, Name: l.name, Basis: l.basis, Skipped: int32(skip), Take: int32(take),
	})
	if err != nil {
		return nil, 0, err
	} else if len(rows) > 0 {
		return decodeList(rows[0].Numbers), int(rows[0].Length), nil
	}
	whole, err := l.make()
	if err != nil {
		return nil, 0, err
	}
	encoded := make([]byte, 0, 4*len(whole))
	for _, number := range whole {
		encoded = binary.BigEndian.AppendUint32(encoded, uint32(number))
	}
	b.made = append(b.made, db.ListSetParams{CallID: b.call.ID, Name: l.name, Basis: l.basis, Numbers: encoded})
	return b.part(ctx, l, skip, take)
}

func decodeList(encoded []byte) []int32 {
	numbers := make([]int32, len(encoded)/4)
	for i := range numbers {
		numbers[i] = int32(binary.BigEndian.Uint32(encoded[4*i:]))
	}
	return numbers
}

// numbered is a part of the list of 1 to count.
func numbered(count int32, skip, take int) []int32 {
	var numbers []int32
	for n := skip + 1; n <= min(skip+take, int(count)); n++ {
		numbers = append(numbers, int32(n))
	}
	return numbers
}
