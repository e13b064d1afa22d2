package htmltable

import (
	"io"
	"regexp"
	"strings"

	"erasmus/internal/intake/textfile"
)

var (
	pageStart = regexp.MustCompile(`(?is)^(<.*|[^,;|\t]*)<(table|html|head|body|!doctype html)[\s>]`)
	charset   = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)
)

// Is reports whether the start of a file is that of a web page. Excel's own XML has a Table too, but in a Workbook.
func Is(head string) bool { return pageStart.MatchString(head) && !strings.Contains(head, "<Workbook") }

// DeclaredEncoding is the code page that the start of a page names, if any. A page that says UTF-8 or UTF-16 is
// not believed, since its bytes show that better.
func DeclaredEncoding(head string) (textfile.Encoding, bool) {
	match := charset.FindStringSubmatch(head)
	if match == nil {
		return textfile.Encoding{}, false
	}
	encoding, err := textfile.NamedInHTML(match[1])
	return encoding, err == nil && !strings.HasPrefix(encoding.String(), "utf")
}

// InLines breaks a page's bytes at each tag, for code that reads a line at a time.
func InLines(page io.Reader) io.Reader { return lineBreaker{page} }

type lineBreaker struct{ page io.Reader }

func (l lineBreaker) Read(buffer []byte) (int, error) {
	count, err := l.page.Read(buffer)
	for i, b := range buffer[:count] {
		if b == '<' {
			buffer[i] = '\n'
		}
	}
	return count, err
}
