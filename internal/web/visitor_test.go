package web_test

import (
	"bytes"
	"cmp"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

// visitor uses the pages as a browser without JavaScript does.
type visitor struct {
	t      testing.TB
	base   *url.URL
	client *http.Client
	header http.Header
}

func (s *site) visitor() *visitor {
	jar, err := cookiejar.New(nil)
	must(s.t, err)
	transport := new(http.Transport)
	s.t.Cleanup(transport.CloseIdleConnections)
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &visitor{s.t, s.url, &http.Client{Jar: jar, Transport: transport, CheckRedirect: stay}, http.Header{}}
}

type page struct {
	*visitor
	status int // of the first answer, before any redirection
	url    *url.URL
	header http.Header
	body   string
	root   *html.Node
}

// send follows no redirection.
func (v *visitor) send(method, address, contentType string, body io.Reader) *page {
	v.t.Helper()
	target, err := v.base.Parse(address)
	must(v.t, err)
	request, err := http.NewRequestWithContext(v.t.Context(), method, target.String(), body)
	must(v.t, err)
	maps.Copy(request.Header, v.header)
	request.Host = cmp.Or(v.header.Get("Host"), request.Host)
	request.Header.Set("Content-Type", contentType)
	response, err := v.client.Do(request)
	must(v.t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	must(v.t, err)
	root, err := html.Parse(bytes.NewReader(content))
	must(v.t, err)
	return &page{v, response.StatusCode, target, response.Header, string(content), root}
}

func (p *page) follow() *page {
	p.t.Helper()
	if p.header.Get("Location") == "" {
		return p
	}
	next := p.get(p.header.Get("Location"))
	next.status = p.status
	return next
}

func (v *visitor) get(address string) *page {
	v.t.Helper()
	return v.send("GET", address, "", nil).follow()
}

const formType = "application/x-www-form-urlencoded"

func (v *visitor) post(address string, form url.Values) *page {
	v.t.Helper()
	return v.send("POST", address, formType, strings.NewReader(form.Encode())).follow()
}

func multipartOf(tb testing.TB, form url.Values, namesAndContents ...string) (contentType string, _ io.Reader) {
	tb.Helper()
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	for name, values := range form {
		for _, value := range values {
			must(tb, w.WriteField(name, value))
		}
	}
	for pair := range slices.Chunk(namesAndContents, 2) {
		part, err := w.CreateFormFile("files", pair[0])
		must(tb, err)
		_, err = io.WriteString(part, pair[1])
		must(tb, err)
	}
	must(tb, w.Close())
	return w.FormDataContentType(), &body
}

func (v *visitor) upload(address string, form url.Values, namesAndContents ...string) *page {
	v.t.Helper()
	contentType, body := multipartOf(v.t, form, namesAndContents...)
	return v.send("POST", address, contentType, body).follow()
}

func attribute(n *html.Node, name string) (string, bool) {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

func valueOf(n *html.Node, name string) string {
	value, _ := attribute(n, name)
	return value
}

func textOf(n *html.Node) string {
	var text strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text.WriteString(d.Data)
		} else if d.Data == "td" || d.Data == "dd" {
			text.WriteString(" ")
		}
	}
	return text.String()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func (p *page) find(what string, matches func(*html.Node) bool) *html.Node {
	p.t.Helper()
	for n := range p.root.Descendants() {
		if n.Type == html.ElementNode && matches(n) {
			return n
		}
	}
	p.t.Fatalf("%s has no %s:\n%s", p.url, what, oneLine(textOf(p.root)))
	return nil
}

func (p *page) withText(element, text string) *html.Node {
	p.t.Helper()
	return p.find(element+" "+text, func(n *html.Node) bool { return n.Data == element && oneLine(textOf(n)) == text })
}

func (p *page) click(text string) *page {
	p.t.Helper()
	return p.get(valueOf(p.withText("a", text), "href"))
}

// control finds a field by the start of its label.
func (p *page) control(label string) *html.Node {
	p.t.Helper()
	found := p.find("field "+label, func(n *html.Node) bool {
		return strings.HasPrefix(valueOf(n, "aria-label"), label) && n.Data == "select" ||
			n.Data == "label" && strings.HasPrefix(oneLine(textOf(n)), label)
	})
	if id, ok := attribute(found, "for"); ok {
		return p.find("#"+id, func(n *html.Node) bool { return valueOf(n, "id") == id })
	} else if found.Data == "label" {
		return found.FirstChild
	}
	return found
}

func set(n *html.Node, name, value string, isOn bool) {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name })
	if isOn {
		n.Attr = append(n.Attr, html.Attribute{Key: name, Val: value})
	}
}

// fill types into a field, or chooses from a menu by the option's text.
func (p *page) fill(label, value string) *page {
	p.t.Helper()
	n := p.control(label)
	if n.Data != "select" {
		set(n, "value", value, true)
		return p
	}
	var chosen *html.Node
	for option := range n.ChildNodes() {
		if set(option, "selected", "", false); textOf(option) == value {
			chosen = option
		}
	}
	if chosen == nil {
		p.t.Fatalf("%s has no option %s", label, value)
	}
	set(chosen, "selected", "", true)
	return p
}

func (p *page) tick(label string) *page {
	p.t.Helper()
	box := p.control(label)
	for n := range p.root.Descendants() {
		if valueOf(n, "type") == "radio" && valueOf(n, "name") == valueOf(box, "name") {
			set(n, "checked", "", false)
		}
	}
	set(box, "checked", "", true)
	return p
}

func (p *page) value(label string) string {
	p.t.Helper()
	value, _ := sent(p.control(label))
	return value
}

// sent is what a control adds to its form.
func sent(n *html.Node) (string, bool) {
	value, hasValue := attribute(n, "value")
	_, isChecked := attribute(n, "checked")
	switch kind := valueOf(n, "type"); {
	case n.Data == "select":
		for option := range n.ChildNodes() {
			if _, isChosen := attribute(option, "selected"); isChosen {
				return valueOf(option, "value"), true
			}
		}
		return valueOf(n.FirstChild, "value"), true
	case n.Data == "textarea" && !hasValue:
		return textOf(n), true
	case kind == "checkbox" && !hasValue:
		return "on", isChecked
	case kind == "checkbox", kind == "radio":
		return value, isChecked
	default:
		return value, kind != "file" && (n.Data == "input" || n.Data == "textarea")
	}
}

// form gives what pressing a button would send.
func (p *page) form(button string) (action string, values url.Values) {
	p.t.Helper()
	pressed := p.withText("button", button)
	owner := func(n *html.Node) *html.Node {
		if id, ok := attribute(n, "form"); ok {
			return p.find("form", func(f *html.Node) bool { return valueOf(f, "id") == id })
		}
		for n != nil && n.Data != "form" {
			n = n.Parent
		}
		return n
	}
	form, values := owner(pressed), url.Values{}
	for n := range p.root.Descendants() {
		name := valueOf(n, "name")
		if value, isSent := sent(n); name != "" && (isSent || n == pressed) && owner(n) == form {
			values.Add(name, strings.ReplaceAll(value, "\n", "\r\n"))
		}
	}
	return valueOf(form, "action"), values
}

// press sends a button's form, with any files.
func (p *page) press(button string, namesAndContents ...string) *page {
	p.t.Helper()
	action, values := p.form(button)
	form := p.find("form", func(n *html.Node) bool { return valueOf(n, "action") == action })
	if valueOf(form, "enctype") != "" {
		return p.upload(action, values, namesAndContents...)
	}
	return p.post(action, values)
}

// is checks the status, and that the page shows each of the texts.
func (p *page) is(status int, texts ...string) *page {
	p.t.Helper()
	shown := oneLine(textOf(p.root))
	if p.status != status {
		p.t.Fatalf("%s: got status %d, want %d:\n%s", p.url, p.status, status, shown)
	}
	for _, text := range texts {
		if !strings.Contains(shown, text) {
			p.t.Fatalf("%s does not show %q:\n%s", p.url, text, shown)
		}
	}
	return p
}

func (p *page) lacks(texts ...string) *page {
	p.t.Helper()
	for _, text := range texts {
		if shown := oneLine(textOf(p.root)); strings.Contains(shown, text) {
			p.t.Errorf("%s shows %q:\n%s", p.url, text, shown)
		}
	}
	return p
}

// errorAt checks the message that is tied to a field.
func (p *page) errorAt(label, text string) *page {
	p.t.Helper()
	id := valueOf(p.control(label), "aria-describedby")
	got := textOf(p.find("message of "+label, func(n *html.Node) bool { return id != "" && valueOf(n, "id") == id }))
	if !strings.Contains(got, text) {
		p.t.Errorf("the message at %s is %q, want %q", label, got, text)
	}
	return p
}
