package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"erasmus/internal/atomicfile"
	"erasmus/internal/postgres"
	"erasmus/internal/usertext"
)

// console is the three standard streams. Nothing reaches a terminal through it that could control one.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	mu           sync.Mutex // notices can come from a timer, and progress from a reader that runs ahead
	showProgress bool
	quietUntil   time.Time // quick work needs no bar
	bar          *progressbar.ProgressBar
	stage        string
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	return &console{
		stdin: stdin, stdout: stdout, stderr: stderr,
		showProgress: isTerminal(stderr) && os.Getenv("TERM") != "dumb",
		quietUntil:   time.Now().Add(400 * time.Millisecond),
	}
}

func isTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// isStdin reports whether standard input was redirected from the file at path.
func (c *console) isStdin(path string) bool {
	file, ok := c.stdin.(*os.File)
	if !ok {
		return false
	}
	input, inputErr := file.Stat()
	target, targetErr := os.Stat(path)
	return inputErr == nil && targetErr == nil && input.Mode().IsRegular() && os.SameFile(input, target)
}

// note writes a line to standard error.
func (c *console) note(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clearBar()
	_, _ = fmt.Fprintln(c.stderr, usertext.Printable(postgres.HidePasswords(message))) // there is nowhere else to report to
}

func (c *console) notef(format string, args ...any) { c.note(fmt.Sprintf(format, args...)) }

func (c *console) noteAll(lines []string) {
	for _, line := range lines {
		c.note(line)
	}
}

// progress draws a bar. A total of 0 is unknown.
func (c *console) progress(stage string, done, total int64) {
	if !c.showProgress || time.Now().Before(c.quietUntil) {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	// A bar that has been drawn full can no longer be cleared.
	finished := total > 0 && done >= total
	if finished || stage != c.stage {
		c.clearBar()
	}
	if finished {
		return
	}
	if c.bar == nil {
		if total == 0 {
			total = -1 // a spinner
		}
		c.stage, c.bar = stage, progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(c.stderr), progressbar.OptionSetDescription(stage),
			progressbar.OptionSetWidth(30), progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = c.bar.Set64(done) // a bar that cannot be drawn is no reason to stop
}

func (c *console) clearProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clearBar()
}

func (c *console) clearBar() {
	if c.bar != nil {
		_, c.bar = c.bar.Clear(), nil
	}
}

// print runs write on standard output.
func (c *console) print(ctx context.Context, write func(io.Writer) error) (err error) {
	out := c.stdout
	if isTerminal(out) {
		c.clearProgress()
		c.showProgress = false // it would land among the results
		printable := transform.NewWriter(out, runes.Map(usertext.PrintableRune))
		defer func() { err = errors.Join(err, printable.Close()) }()
		out = printable
	}
	return atomicfile.Buffered(ctx, out, write)
}

// printLines writes sentences that may quote users' text.
func (c *console) printLines(ctx context.Context, lines ...string) error {
	return c.print(ctx, func(w io.Writer) error {
		for _, line := range lines {
			if _, err := fmt.Fprintln(w, usertext.OneLine(line)); err != nil {
				return err
			}
		}
		return nil
	})
}

// openStdin gives standard input in a form that Ctrl-C ends even while it waits.
func (c *console) openStdin(ctx context.Context) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, c.stdin)
		writer.CloseWithError(err)
	}()
	return reader
}
