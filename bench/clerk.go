//go:build unix

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"
)

// clerk uses the console as a browser without JavaScript does.
type clerk struct {
	*bench
	site site
}

// open returns a page, once any job that it leads to has ended.
func (c clerk) open(path, shows string) answer {
	return c.follow(path, c.site.get(c.ctx, staffSession, path), shows)
}

func (c clerk) follow(path string, a answer, shows string) answer {
	for c.err == nil && (a.location != "" || a.status == http.StatusOK && a.waits) {
		if path = cmp.Or(a.location, path); a.waits {
			time.Sleep(time.Second / 4)
		}
		if strings.Count(path, "/") == 3 && strings.HasPrefix(path, "/office/calls/") {
			return a // the overview, to which a stored change leads
		}
		a = c.site.get(c.ctx, staffSession, path)
	}
	if err := a.is(http.StatusOK, shows); err != nil {
		c.fail(fmt.Errorf("%s: %w", path, err))
	}
	return a
}

func (c clerk) upload(table string) {
	c.erasmus("import", c.oneCorrection(), "--call", "large") // which the table then undoes
	preview := c.submit("/office/calls/large/import", url.Values{}, table, `name="confirm"`)
	action, form := formOf(preview.body, "confirm")
	c.submit(action, form, "", "")
}

func (c clerk) allocate() {
	const rounds = "/office/calls/large/rounds"
	_, form := formOf(c.open(rounds, rounds+"/preview").body, rounds+"/preview")
	preview := c.follow(rounds, c.site.post(c.ctx, staffSession, rounds+"/preview", form), `action="`+rounds+`"`)
	_, form = formOf(preview.body, rounds)
	c.follow(rounds, c.site.post(c.ctx, staffSession, rounds, form), "")
	c.expectRows("erasmus.rounds", 3)
}

// submit sends a form in parts, with any file.
func (c clerk) submit(path string, form url.Values, file, shows string) answer {
	body, pipe := io.Pipe()
	parts := multipart.NewWriter(pipe)
	go func() { pipe.CloseWithError(writeParts(parts, form, file)) }()
	sent := c.site.send(c.ctx, staffSession, http.MethodPost, path, parts.FormDataContentType(), body)
	return c.follow(path, sent, shows)
}

func writeParts(parts *multipart.Writer, form url.Values, path string) error {
	for name, values := range form {
		for _, value := range values {
			if err := parts.WriteField(name, value); err != nil {
				return err
			}
		}
	}
	if path == "" {
		return parts.Close()
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	part, err := parts.CreateFormFile("files", filepath.Base(path))
	if err == nil {
		_, err = io.Copy(part, file)
	}
	return errors.Join(err, file.Close(), parts.Close())
}

// formOf gives what a form of a page would send, with its warnings ticked. It is found by its action, or by the name
// of the button that is pressed.
func formOf(page, actionOrButton string) (action string, values url.Values) {
	root, _ := html.Parse(strings.NewReader(page)) // any text is some page
	for form := range root.Descendants() {
		if form.Data != "form" {
			continue
		}
		action, _ = attribute(form, "action")
		values = url.Values{}
		for n := range form.Descendants() {
			if name, value, isSent := sentBy(n); isSent || name == actionOrButton {
				values.Add(name, value)
			}
		}
		if action == actionOrButton || values.Has(actionOrButton) {
			return action, values
		}
	}
	return "/no-such-form", nil
}

func sentBy(n *html.Node) (name, value string, isSent bool) {
	name, _ = attribute(n, "name")
	value, _ = attribute(n, "value")
	_, isChecked := attribute(n, "checked")
	switch kind, _ := attribute(n, "type"); {
	case n.Data == "select":
		for option := range n.ChildNodes() {
			if _, isChosen := attribute(option, "selected"); isChosen {
				value, _ = attribute(option, "value")
			}
		}
		return name, value, true
	case kind == "checkbox" || kind == "radio":
		return name, cmp.Or(value, "on"), isChecked || name == "seen"
	default:
		return name, value, n.Data == "input" && kind != "file"
	}
}

func attribute(n *html.Node, name string) (value string, found bool) {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return n.Attr[i].Val, true
	}
	return "", false
}
