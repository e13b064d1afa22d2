package intake

import (
	"context"
	"io"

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
		return source.place().Errorf("this is a document or a workbook; a rules file is plain text, as Notepad saves it")
	}
	if err := source.spool(); err != nil {
		return source.place().Wrap(err)
	}
	if source.content.Size() > rules.MaxBytes {
		return source.place().Wrap(rules.ErrTooLong)
	}
	encoding, err := source.encoding(nil)
	if r.Encoding != nil && (err != nil || source.detected.Encoding != textfile.Encoding{}) {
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
	r.found.Rules, err = rules.Parse(source.name, textfile.TrimMarks(string(text)))
	return err
}
