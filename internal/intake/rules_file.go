package intake

import (
	"context"
	"errors"
	"io"
	"strings"

	"erasmus/internal/intake/textfile"
	"erasmus/internal/rules"
)

// ReadRules reads a rules file by itself. The path "-" is standard input.
func (r *Reader) ReadRules(ctx context.Context, path string) (Recognition, error) {
	run := r.start()
	err := run.finish(run.readRules(ctx, path))
	return run.found, err
}

// readRules takes a rules file in whatever encoding a text editor has saved it.
func (r *reading) readRules(ctx context.Context, path string) error {
	source, err := r.open(ctx, path)
	if err != nil {
		return err
	}
	if source.unreadableFormat() != "" || source.isZip() || source.isCompoundFile() || source.isPage() {
		return source.place().Errorf("this is a document or a workbook; a rules file is plain text, as from Notepad")
	}
	if err := source.spool(); err != nil {
		return source.place().Wrap(err)
	}
	if source.content.Size() > rules.MaxBytes {
		return source.place().Wrap(rules.ErrTooLong)
	}
	encoding, err := source.encoding(nil)
	if r.takesGivenEncoding(source, err) {
		encoding, err = source.encoding(r.Encoding)
	}
	if err != nil {
		return err
	}
	r.warnOfCodePage(source)
	text, err := io.ReadAll(encoding.Decode(source.stream()))
	if err != nil {
		return source.place().Wrap(err)
	}
	// Text that is pasted from a web page has non-breaking spaces, which TOML refuses.
	plain := strings.ReplaceAll(textfile.TrimMarks(string(text)), "\u00a0", " ")
	if r.found.Rules, err = rules.Parse(source.name, plain); err != nil {
		return err
	}
	for _, warning := range r.found.Rules.Warnings {
		r.warn(findingAt(warning.Place, warning.Err))
	}
	if r.found.Rules.IsEmpty() {
		r.warn(findingAt(source.place(), errNoRules))
	}
	return nil
}

var errNoRules = errors.New("the file has no rules, so the imported score counts and every choice is eligible; " +
	"if it should have some, check that it was saved")
