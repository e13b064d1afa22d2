package web

import (
	"context"
	"net/url"

	"erasmus/internal/office"
)

// Staff see a student's pages at addresses of the console, where no form of the student's is taken.

func lookingOn(v *visit) myPaths {
	p, id := v.callURL(), v.query.Get("id")
	return myPaths{
		ApplicationURL: p.AsStudent(id), ResultURL: p.To("student/result?id=" + url.QueryEscape(id)),
		PublicURL: pathsOf(v.call.Name).PublicURL, BackURL: p.To("online"),
		file: p.To("student/file?id=" + url.QueryEscape(id) + "&"),
	}
}

func lookAtApplication(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderApplication(ctx, v, r.PagesOf(v.query.Get("id")), lookingOn(v), nil, nil)
}

func lookAtResult(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return renderResult(ctx, v, r.PagesOf(v.query.Get("id")), lookingOn(v), nil)
}

func downloadStudentsFile(ctx context.Context, v *visit, r *office.Reader) (reply, error) {
	return downloadFile(ctx, v, r.PagesOf(v.query.Get("id")))
}
