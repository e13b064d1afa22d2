package web

import (
	"fmt"
	"net/url"
	"strings"

	"erasmus/internal/office"
)

// callPath is the address of a call's overview, and the start of those of its other pages. Ids and codes go in the
// query, where no browser or proxy tidies them.
type callPath string

func callURL(name string) callPath { return callPath("/office/calls/" + pathSegment(name)) }

// pathSegment marks a name that browsers or the router would take for a step in the path.
func pathSegment(name string) string {
	if strings.Trim(name, "./") == "" || strings.HasPrefix(name, "~") {
		name = "~" + name
	}
	return url.PathEscape(name)
}

func (v *visit) callName() string { return strings.TrimPrefix(v.request.PathValue("call"), "~") }

func (v *visit) callURL() callPath { return callURL(v.call.Name) }

func (p callPath) String() string { return string(p) }

// To is one of the call's pages.
func (p callPath) To(page string) string { return string(p) + "/" + page }

// Student is a student's page.
func (p callPath) Student(id string) string { return p.To("student?id=" + url.QueryEscape(id)) }

// AsStudent is the application page as a student sees it.
func (p callPath) AsStudent(id string) string {
	return p.To("student/application?id=" + url.QueryEscape(id))
}

// File is what a student has sent for a question.
func (p callPath) File(id, header string) string {
	return p.To("student/file?" + url.Values{"id": {id}, "column": {header}}.Encode())
}

// Correction is the form that corrects a student.
func (p callPath) Correction(id string) string {
	return p.To("student/correct?id=" + url.QueryEscape(id))
}

// University is a university's page.
func (p callPath) University(code string) string {
	return p.To("university?code=" + url.QueryEscape(code))
}

// Round is a round's page.
func (p callPath) Round(number int32) string { return p.To(fmt.Sprintf("rounds/%d", number)) }

func uploadURL(id office.UploadID) string { return "/office/uploads/" + string(id) }
