package web

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"erasmus/internal/access"
	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/locale"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
	"erasmus/internal/report"
	"erasmus/internal/rules"
	"erasmus/internal/usertext"
)

// The limits of a request.
const (
	maxFormBytes        = 8 << 20
	maxSmallFormBytes   = 1 << 20 // of a student
	maxApplicationBytes = rules.MaxFileQuestions*applicant.MaxFileBytes + maxSmallFormBytes
	maxImportBytes      = office.MaxUploadBytes + maxFormBytes
	formTime            = 30 * time.Second
	transferTime        = 15 * time.Minute // of an upload or a download
)

// visit is one request, as a handler sees it.
type visit struct {
	request     *http.Request
	query, form url.Values
	files       []office.File
	fileFields  []string // the name of each one's field
	claim       *claim
	notice      string // from the form that led here

	person   access.Person // zero if nobody is signed in
	viaProxy bool
	language *locale.Language    // of any page outside the console
	desk     *office.Desk        // nil outside the console
	call     *report.CallSummary // that the page is about, once it has been opened
	toldOf   call.Version        // the change of someone else's that the page tells of, if any
	log      *slog.Logger
}

func (v *visit) isInConsole() bool { return strings.HasPrefix(v.request.URL.Path, officePath) }

// open makes a call the one that the page is about.
func (v *visit) open(ctx context.Context, name string) (*office.Reader, error) {
	reader, err := v.desk.Reader(ctx, name)
	if err == nil {
		v.call = new(reader.Summary())
	}
	return reader, err
}

var (
	errGarbled = refusal.New(refusal.Invalid,
		"the request did not arrive whole, or is not text; go back and try again")
	errTooLarge = refusal.New(refusal.Invalid,
		fmt.Sprintf("that is too much at once; files may have %d MB together", office.MaxUploadBytes>>20))
)

// readForm reads the whole body, and refuses any text that PostgreSQL could not take.
func (v *visit) readForm(w http.ResponseWriter, route route) (err error) {
	r := v.request
	allow := func(bytes int64, within time.Duration) {
		limited := http.MaxBytesReader(w, r.Body, bytes)
		r.Body = meteredBody{limited, v.claim, http.NewResponseController(w), time.Now().Add(within)}
	}
	switch {
	case r.Method != http.MethodPost:
	case route.audience == anyone:
		allow(freeBytes, formTime)
		err = v.readFields()
	case route.audience == signedIn && route.takesFiles && isMultipart(r):
		allow(maxApplicationBytes, transferTime)
		err = v.readParts(applicant.MaxFileBytes, maxSmallFormBytes)
	case route.audience == signedIn:
		allow(maxSmallFormBytes, formTime)
		err = v.readFields()
	case route.takesFiles && v.person.Role != access.Office:
		return office.ErrForbidden // without reading it all first
	case route.takesFiles:
		allow(maxImportBytes, transferTime)
		err = v.readParts(maxImportBytes, maxFormBytes)
	default:
		allow(maxFormBytes, formTime)
		err = v.readFields()
	}

	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge || errors.Is(err, errTooLarge) {
		return errTooLarge
	} else if errors.Is(err, errBusy) {
		return errBusy
	} else if err != nil || !usertext.IsText(r.URL.Path) || !allText(v.query) || !allText(v.form) {
		return errGarbled
	}
	return nil
}

func (v *visit) readFields() error {
	err := v.request.ParseForm()
	v.form = v.request.PostForm
	return err
}

func isMultipart(r *http.Request) bool {
	return strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/")
}

func allText(values url.Values) bool {
	for _, texts := range values {
		if !usertext.IsText(strings.Join(texts, " ")) {
			return false
		}
	}
	return true
}

// readParts keeps files in memory, since they go to the database and should never lie on this server's disk.
// Of a file past the limit, it keeps just enough for the use case to refuse it.
func (v *visit) readParts(maxFileBytes, maxFieldsBytes int64) error {
	const maxParts = 4 * office.MaxUploadFiles * call.MaxColumns // each column has two, and a file two tables
	const maxFiles = 100
	v.form = url.Values{}
	parts, err := v.request.MultipartReader()
	if err != nil {
		return err
	}
	for range maxParts {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a body that is cut off gives an error that wraps it
			return nil
		} else if err != nil {
			return err
		}
		isFile, limit := part.FileName() != "", maxFieldsBytes
		if isFile {
			limit = maxFileBytes
		}
		content, err := readAll(io.LimitReader(part, limit+1))
		switch {
		case err != nil:
			return err
		case isFile && len(v.files) == maxFiles, !isFile && int64(len(content)) > limit:
			return errTooLarge
		case isFile:
			v.files = append(v.files, office.File{Name: v.freeName(part.FileName()), Content: content})
			v.fileFields = append(v.fileFields, part.FormName())
		default:
			v.form.Add(part.FormName(), string(content))
			maxFieldsBytes -= int64(len(content))
		}
	}
	return errTooLarge
}

// freeName makes a file's name fit to show, and tells apart two files from different folders.
func (v *visit) freeName(sent string) string {
	name := usertext.OneLine(strings.Join(strings.Fields(strings.ToValidUTF8(sent, "?")), " "))
	name = cmp.Or(usertext.Shorten(name, 200), "file")
	for v.isInConsole() && slices.ContainsFunc(v.files, func(f office.File) bool { return f.Name == name }) {
		name = "other " + name
	}
	return name
}

// key is the same for a form that is sent twice. Each copy of a page gives its forms another.
func (v *visit) key() []byte {
	if v.request.Method != http.MethodPost {
		return nil
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q", v.person.Name, v.request.URL.RequestURI(), v.form.Encode()))
	return sum[:]
}

// version is the state of the call that the form was made for. Without one, every change since counts as unseen.
func (v *visit) version() call.Version {
	version, _ := strconv.ParseInt(v.form.Get("version"), 10, 64)
	return call.Version(version)
}

// text is a field of the form, without the spaces around it.
func (v *visit) text(name string) string { return strings.TrimSpace(v.form.Get(name)) }

// lines is those of a field that are not blank.
func (v *visit) lines(name string) (lines []string) {
	for line := range strings.Lines(v.form.Get(name)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// number is a positive number in the address's query, or else 0.
func (v *visit) number(name string) int32 {
	number, _ := strconv.ParseInt(v.query.Get(name), 10, 32)
	return int32(max(number, 0))
}

// oneOf returns the word that text is, or else the first.
func oneOf[Word ~string](text string, words ...Word) Word {
	return words[max(0, slices.Index(words, Word(text)))]
}

// withUnixLines undoes what browsers do to the line breaks of a form.
func withUnixLines(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
