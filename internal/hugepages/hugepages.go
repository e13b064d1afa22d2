// Package hugepages speeds up the first use of large slices. On a virtual machine,
// taking fresh memory 4 KB at a time can cost more than the work done in it.
package hugepages

import "runtime"

// Expect hints that about so many bytes will soon be allocated. It marks that much
// heap for huge pages and frees it untouched, for the allocator to use next.
func Expect(bytes int) {
	const worthIt = 8 << 20
	if bytes >= worthIt && advise(bytes) {
		runtime.GC()
	}
}
