package web

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"slices"
	"sync"
	"time"
)

// freeBytes is what any request may hold, which is enough for a form without files, or for most pages.
const freeBytes = 64 << 10

// room is the memory for what requests hold while they wait for their clients: a body that is arriving, or a reply
// that is leaving. It is taken as the bytes come, so a client that only promises many takes none.
type room struct {
	most, mostOfOne int64

	mutex    sync.Mutex
	taken    int64
	byPerson map[string]int64
}

// claim is one request's part of a room.
type claim struct {
	room   *room
	person string
	held   int64
}

// add returns errBusy if there is no room for so many more bytes.
func (c *claim) add(bytes int64) error {
	r, more := c.room, max(0, c.held+bytes-freeBytes)-c.taken()
	if more > 0 {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		if r.taken+more > r.most || r.byPerson[c.person]+more > r.mostOfOne {
			return errBusy
		}
		r.taken += more
		r.byPerson[c.person] += more
	}
	c.held += bytes
	return nil
}

func (c *claim) taken() int64 { return max(0, c.held-freeBytes) }

func (c *claim) release() {
	r, taken := c.room, c.taken()
	if c.held = 0; taken == 0 {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.taken -= taken
	if r.byPerson[c.person] -= taken; r.byPerson[c.person] == 0 {
		delete(r.byPerson, c.person)
	}
}

func newRoom(most, mostOfOne int64) *room {
	return &room{most: most, mostOfOne: mostOfOne, byPerson: map[string]int64{}}
}

// meteredBody takes room for what it reads, and gives up on a client that falls silent or never ends.
type meteredBody struct {
	io.ReadCloser
	claim      *claim
	connection *http.ResponseController
	deadline   time.Time
}

func (b meteredBody) Read(buffer []byte) (int, error) {
	soon := time.Now().Add(min(formTime, time.Until(b.deadline)))
	_ = b.connection.SetReadDeadline(soon) // if the connection is closed, reading says so
	count, err := b.ReadCloser.Read(buffer)
	if errors.Is(err, io.EOF) { // or net/http, which watches for the client's leaving, would end the request's work
		_ = b.connection.SetReadDeadline(time.Time{})
	}
	return count, cmp.Or(b.claim.add(int64(count)), err)
}

// readAll is io.ReadAll that does not join what it has read if reading fails, which would double the memory that an
// endless body takes.
func readAll(r io.Reader) ([]byte, error) {
	var pieces [][]byte
	for size := int64(512); ; size = min(4*size, 1<<20) {
		piece, err := io.ReadAll(io.LimitReader(r, size))
		if err != nil {
			return nil, err
		} else if pieces = append(pieces, piece); int64(len(piece)) < size {
			return slices.Concat(pieces...), nil
		}
	}
}
