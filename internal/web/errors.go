package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"unicode"
	"unicode/utf8"

	"erasmus/internal/admissions"
	"erasmus/internal/postgres"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

var (
	errNoSuchPage = refusal.New(refusal.NotFound, "there is no such page")
	errNotStaff   = refusal.New(refusal.Forbidden,
		"you are signed in, but not on the staff; ask a colleague in the Erasmus office to add your address")
	errSignedOut = refusal.New(refusal.Forbidden, "you are not signed in, so nothing was stored; "+
		"sign in in another tab, then go back and send the form again")
)

func showNotFound(context.Context, *visit) (reply, error) { return reply{}, errNoSuchPage }

// statusOf is the status that goes with a refusal, or 0 for any other error.
func statusOf(err error) int {
	switch refusal.KindOf(err) {
	case refusal.Invalid, refusal.WrongOption:
		if errors.Is(err, errTooLarge) {
			return http.StatusRequestEntityTooLarge
		}
		return http.StatusUnprocessableEntity
	case refusal.NotFound:
		return http.StatusNotFound
	case refusal.Conflict:
		return http.StatusConflict
	case refusal.Forbidden:
		return http.StatusForbidden
	}
	return 0
}

var errorTitles = map[int]string{
	http.StatusForbidden:           "Not allowed",
	http.StatusNotFound:            "Not found",
	http.StatusInternalServerError: "Something went wrong",
	http.StatusServiceUnavailable:  "Try again in a moment",
}

// showError shows a refusal in its own words. Of any other error, only the log has the details.
func (s *Server) showError(v *visit, err error) reply {
	status, message := statusOf(err), sentence(err.Error())
	if status == 0 {
		status, message = describeFailure(err)
		if v.request.Method == http.MethodPost && !isA[store.CommitInDoubtError](err) {
			message += " Nothing was stored."
		}
		if !errors.Is(err, context.Canceled) && !errors.Is(err, errBusy) {
			s.config.Log.Error("request failed", "route", v.request.Pattern, "error", err)
		}
	}
	var answer reply
	if v.isInConsole() {
		answer, err = render(v, status, "error", cmp.Or(errorTitles[status], "That did not work"), message)
	} else {
		answer, err = showMyError(v, status, err)
	}
	if err != nil {
		s.config.Log.Error("showing an error failed", "error", err)
		answer.Status = http.StatusInternalServerError
	}
	return answer
}

func describeFailure(err error) (status int, message string) {
	switch failure := postgres.FailureOf(err); {
	case isA[store.CommitInDoubtError](err):
		return http.StatusServiceUnavailable, "The database went away at the last moment, so the change is either " +
			"wholly stored or not at all. The call's log shows which, and sending the form again is safe."
	case errors.Is(err, errBusy):
		return http.StatusServiceUnavailable, "The server has too much to do just now."
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return http.StatusServiceUnavailable, "The work was stopped before it ended."
	case failure == postgres.DiskFull:
		return http.StatusServiceUnavailable, "The database's disk is full. Tell whoever runs this server."
	case failure == postgres.ServerGone, failure == postgres.TimedOut, failure == postgres.ReadOnly:
		return http.StatusServiceUnavailable, "The database is not answering just now."
	case isA[store.DamagedError](err), isA[store.IncompleteRoundError](err):
		return http.StatusInternalServerError, sentence(err.Error())
	}
	return http.StatusInternalServerError, "The server's log has the details. Tell whoever runs it what you were doing."
}

func isA[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// sentence gives a message its capital and its full stop.
func sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, ".@") { // a file's name, or an address
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if strings.ContainsAny(text[len(text)-1:], ".?^") {
		return text
	}
	return text + "."
}

// explain words the refusal of a form, with the way out. If someone else was first, the page takes on the version
// that tells of their change, so that sending the form again is a decision.
func (v *visit) explain(err error) string {
	changed, ok := errors.AsType[admissions.ChangedError](err)
	if !ok {
		return strings.TrimSpace(sentence(err.Error()) + " " + wayOut(err))
	}
	v.toldOf = changed.Last.Version
	what := describeLine(changed.Last)
	if changed.Last.Student != "" {
		what = "student " + changed.Last.Student + ": " + what
	}
	return fmt.Sprintf("Nothing was stored, because %s changed this while you were working.\n%s: %s\n"+
		"Check the page as it is now, and send it again if you still mean it.",
		changed.Last.Actor, when(changed.Last.At), sentence(what))
}

// causesOf takes apart an error that has several, however deeply.
func causesOf(err error) (causes []error) {
	several, ok := errors.AsType[interface {
		error
		Unwrap() []error
	}](err)
	if !ok {
		return []error{err}
	}
	for _, cause := range several.Unwrap() {
		causes = append(causes, causesOf(cause)...)
	}
	return causes
}
