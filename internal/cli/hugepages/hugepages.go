// Package hugepages speeds up the first use of large slices. On a virtual machine,
// taking fresh memory 4 KB at a time can cost more than the work done in it.
package hugepages

import "runtime"

// Expect prepares for about so many bytes to be allocated. It allocates that much, asks the system to back it with
// huge pages, and frees it untouched, so that the Go allocator uses it next.
//
// Freeing it takes a garbage collection, so this is for one-off commands and never for a server.
func Expect(bytes int) {
	const worthIt = 8 << 20
	if bytes < worthIt {
		return
	}
	advised := advise(bytes)
	if advised {
		runtime.GC()
	}
}
