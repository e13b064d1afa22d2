package hugepages

import "syscall"

func advise(bytes int) bool {
	return syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) == nil
}
