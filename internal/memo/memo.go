// Package memo keeps values that take long to make and never change, for as long as there is room.
package memo

import (
	"container/list"
	"context"
	"sync"
)

// Cache forgets the value that has gone unused for longest. Its values are shared, so nobody may change one.
type Cache[K comparable, V any] struct {
	room   int
	sizeOf func(V) int

	mutex   sync.Mutex
	used    int
	byKey   map[K]*list.Element
	byUse   list.List           // of entries, the latest first
	loading map[K]chan struct{} // each is closed when its load has ended
}

type entry[K comparable, V any] struct {
	key   K
	value V
	size  int
}

// New returns a Cache whose values' sizes add up to no more than room, but which always keeps the latest.
func New[K comparable, V any](room int, sizeOf func(V) int) *Cache[K, V] {
	return &Cache[K, V]{room: room, sizeOf: sizeOf, byKey: map[K]*list.Element{}, loading: map[K]chan struct{}{}}
}

// Get loads a value unless it is kept. Those who ask meanwhile wait for it, and if the load fails the next one tries.
func (c *Cache[K, V]) Get(ctx context.Context, key K, load func() (V, error)) (none V, _ error) {
	for {
		c.mutex.Lock()
		if found, ok := c.byKey[key]; ok {
			c.byUse.MoveToFront(found)
			c.mutex.Unlock()
			return found.Value.(entry[K, V]).value, nil
		}
		loaded, isLoading := c.loading[key]
		if !isLoading {
			c.loading[key] = make(chan struct{})
			c.mutex.Unlock()
			return c.load(key, load)
		}
		c.mutex.Unlock()

		select {
		case <-loaded:
		case <-ctx.Done():
			return none, ctx.Err()
		}
	}
}

func (c *Cache[K, V]) load(key K, load func() (V, error)) (V, error) {
	defer func() { // even after a panic, which would otherwise block the key for good
		c.mutex.Lock()
		defer c.mutex.Unlock()
		close(c.loading[key])
		delete(c.loading, key)
	}()
	value, err := load()
	if err == nil {
		c.keep(entry[K, V]{key, value, c.sizeOf(value)})
	}
	return value, err
}

func (c *Cache[K, V]) keep(e entry[K, V]) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.byKey[e.key] = c.byUse.PushFront(e)
	for c.used += e.size; c.used > c.room && c.byUse.Len() > 1; {
		oldest := c.byUse.Remove(c.byUse.Back()).(entry[K, V])
		delete(c.byKey, oldest.key)
		c.used -= oldest.size
	}
}
