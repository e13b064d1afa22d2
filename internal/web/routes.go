package web

import (
	"context"
	"net/http"

	"erasmus/internal/office"
)

const (
	healthPath      = "/healthz"
	linkPath        = "/signin/link"
	codePath        = "/signin/code"
	ssoPath         = "/signin/sso"
	ssoCallbackPath = "/signin/sso/callback"
	officePath      = "/office"
)

// handler answers a visit. It shows the refusals that belong beside a field, and returns any other error.
type handler func(context.Context, *visit) (reply, error)

type studentHandler func(context.Context, *visit, *office.Student) (reply, error)

// audience is who gets as far as a route's handler.
type audience uint8

const (
	staff    audience = iota
	signedIn          // package office then finds the student who has their address
	anyone
)

type route struct {
	pattern string
	handle  handler

	audience    audience
	lane        *lane  // outside the console, if it uses the database
	takesFiles  bool   // its form may be large
	work        string // what it does, if that may take long
	deletesCall bool
}

func (s *Server) routes() []route {
	const aCall, anUpload = "/office/calls/{call}", "/office/uploads/{upload}"
	l := s.lanes
	own := func(pattern string, handle studentHandler, lane *lane) route {
		return route{pattern: pattern, handle: s.asStudent(handle), audience: signedIn, lane: lane}
	}
	return []route{
		{pattern: "GET /{$}", handle: s.showHome, audience: anyone, lane: &l.reading},
		{pattern: "GET " + linkPath, handle: s.showLink, audience: anyone, lane: &l.signingIn},
		{pattern: "POST " + linkPath, handle: s.useLink, audience: anyone, lane: &l.signingIn},
		{pattern: "GET " + ssoPath, handle: s.beginSSO, audience: anyone, lane: &l.provider},
		{pattern: "GET " + ssoCallbackPath, handle: s.finishSSO, audience: anyone, lane: &l.provider},
		{pattern: "POST /signin", handle: s.askForCode, audience: anyone, lane: &l.signingIn},
		{pattern: "GET " + codePath, handle: s.showCode, audience: anyone},
		{pattern: "POST " + codePath, handle: s.useCode, audience: anyone, lane: &l.signingIn},
		{pattern: "POST /signout", handle: s.signOut, audience: anyone, lane: &l.signingIn},
		{pattern: "POST /language", handle: s.switchLanguage, audience: anyone, lane: &l.signingIn},
		{pattern: "GET /calls/{call}/results", handle: s.showPublicResults, audience: anyone, lane: &l.public},

		own("GET /calls/{call}/application", showMyApplication, &l.reading),
		{
			pattern: "POST /calls/{call}/application", handle: s.asStudent(submitApplication), audience: signedIn,
			lane: &l.saving, takesFiles: true,
		},
		own("GET /calls/{call}/result", showMyResult, &l.reading),
		own("POST /calls/{call}/answer", submitAnswer, &l.saving),
		own("GET /calls/{call}/file", downloadMyFile, &l.reading),

		{pattern: "GET /office", handle: showCalls},
		{pattern: "GET /office/jobs/{job}", handle: showJob},
		{pattern: "POST /office/new", handle: managing(newFromFiles), takesFiles: true},
		{pattern: "POST /office/new/earlier", handle: managing(newFromEarlier)},
		{pattern: "POST /office/new/examples", handle: managing(newFromExamples)},
		{pattern: "GET /office/staff", handle: managing(showStaff)},
		{pattern: "POST /office/staff", handle: managing(setStaff)},
		{pattern: "POST /office/staff/remove", handle: managing(removeStaff)},

		{pattern: "GET " + anUpload, handle: uploading(showUpload), work: "Reading the files"},
		{pattern: "POST " + anUpload, handle: uploading(submitUpload), takesFiles: true, work: "Importing"},
		{pattern: "POST " + anUpload + "/discard", handle: uploading(discardUpload)},

		{pattern: "GET " + aCall, handle: reading(showOverview)},
		{pattern: "GET " + aCall + "/import", handle: editing(showImport)},
		{pattern: "POST " + aCall + "/import", handle: editing(startImport), takesFiles: true},
		{pattern: "GET " + aCall + "/students", handle: reading(showStudents)},
		{pattern: "GET " + aCall + "/student", handle: reading(showStudent)},
		{pattern: "POST " + aCall + "/student", handle: editing(decide), work: "Recording a decision"},
		{pattern: "GET " + aCall + "/student/correct", handle: editing(showCorrection)},
		{pattern: "POST " + aCall + "/student/correct", handle: editing(correct), work: "Correcting a student"},
		{pattern: "GET " + aCall + "/student/application", handle: reading(lookAtApplication)},
		{pattern: "GET " + aCall + "/student/result", handle: reading(lookAtResult)},
		{pattern: "GET " + aCall + "/student/file", handle: reading(downloadStudentsFile)},
		{pattern: "GET " + aCall + "/universities", handle: reading(showUniversities)},
		{pattern: "GET " + aCall + "/university", handle: reading(showUniversity)},
		{pattern: "POST " + aCall + "/university", handle: editing(setSeats), work: "Changing the seats"},
		{pattern: "GET " + aCall + "/rules", handle: reading(showRules)},
		{pattern: "POST " + aCall + "/rules", handle: editing(submitRules), work: "Applying the rules"},
		{
			pattern: "POST " + aCall + "/rules/file", handle: editing(tryRulesFile),
			takesFiles: true, work: "Trying the rules",
		},
		{pattern: "GET " + aCall + "/rounds", handle: reading(showRounds)},
		{pattern: "POST " + aCall + "/rounds/preview", handle: editing(previewRound), work: "Working out the round"},
		{pattern: "POST " + aCall + "/rounds", handle: editing(storeRound), work: "Storing the round"},
		{pattern: "GET " + aCall + "/rounds/{round}", handle: reading(showRound)},
		{pattern: "POST " + aCall + "/rounds/{round}/verify", handle: reading(verifyRound), work: "Verifying"},
		{pattern: "POST " + aCall + "/rounds/{round}/publish", handle: online(publish), work: "Publishing"},
		{pattern: "GET " + aCall + "/online", handle: reading(showOnline)},
		{pattern: "POST " + aCall + "/online/open", handle: online(openApplications), work: "Opening applications"},
		{pattern: "POST " + aCall + "/online/close", handle: online(closeApplications), work: "Closing applications"},
		{pattern: "POST " + aCall + "/online/deadline", handle: online(setDeadline), work: "Moving the deadline"},
		{pattern: "POST " + aCall + "/online/public", handle: online(setPublic), work: "Changing the public page"},
		{pattern: "POST " + aCall + "/online/unpublish", handle: online(unpublish), work: "Taking the round back"},
		{pattern: "POST " + aCall + "/online/mail", handle: online(retryMail), work: "Queueing the mail"},
		{pattern: "GET " + aCall + "/online/unanswered", handle: editing(showUnanswered), work: "Finding the silent"},
		{pattern: "POST " + aCall + "/online/unanswered", handle: editing(withdrawUnanswered), work: "Withdrawing"},
		{pattern: "GET " + aCall + "/download/{file}", handle: reading(download)},
		{pattern: "GET " + aCall + "/log", handle: reading(showLog)},
		{pattern: "GET " + aCall + "/delete", handle: managing(showDelete)},
		{pattern: "POST " + aCall + "/delete", handle: managing(deleteCall), work: "Deleting", deletesCall: true},
	}
}

func (s *Server) router() http.Handler {
	mux := http.NewServeMux()
	for _, r := range s.routes() {
		mux.Handle(r.pattern, s.serve(r))
	}
	mux.Handle("/", s.serve(route{handle: showNotFound, audience: anyone}))
	mux.HandleFunc("GET /assets/{name}", serveAsset)
	mux.HandleFunc("GET "+healthPath, s.serveHealth)
	return mux
}

// Each of these gives a handler what package office grants, or returns its refusal.

func (s *Server) asStudent(next studentHandler) handler {
	return func(ctx context.Context, v *visit) (reply, error) {
		student, err := s.office.Student(v.person, v.callName(), v.language.Code)
		if err != nil {
			return reply{}, err
		}
		return next(ctx, v, student)
	}
}

func reading(next func(context.Context, *visit, *office.Reader) (reply, error)) handler {
	return func(ctx context.Context, v *visit) (reply, error) {
		reader, err := v.open(ctx, v.callName())
		if err != nil {
			return reply{}, err
		}
		return next(ctx, v, reader)
	}
}

func editing(next func(context.Context, *visit, *office.Editor) (reply, error)) handler {
	return func(ctx context.Context, v *visit) (reply, error) {
		editor, err := v.desk.Editor(ctx, v.callName())
		if err != nil {
			return reply{}, err
		}
		v.call = new(editor.Summary())
		return next(ctx, v, editor)
	}
}

func managing(next func(context.Context, *visit, *office.Manager) (reply, error)) handler {
	return func(ctx context.Context, v *visit) (reply, error) {
		manager, err := v.desk.Manager()
		if err != nil {
			return reply{}, err
		}
		return next(ctx, v, manager)
	}
}

func uploading(next func(context.Context, *visit, *office.Upload) (reply, error)) handler {
	return func(ctx context.Context, v *visit) (reply, error) {
		upload, err := v.desk.Upload(ctx, office.UploadID(v.request.PathValue("upload")))
		if err != nil {
			return reply{}, err
		}
		if upload.Call != "" {
			if _, err := v.open(ctx, upload.Call); err != nil {
				return reply{}, err
			}
		}
		return next(ctx, v, upload)
	}
}
