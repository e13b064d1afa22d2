// Package interruptible lets Ctrl-C end the wait for a pipe or a terminal.
package interruptible

import (
	"context"
	"io"
)

// Reader reads from stream, and fails as soon as ctx ends, even while it waits.
func Reader(ctx context.Context, stream io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, stream)
		writer.CloseWithError(err)
	}()
	return reader
}
