package mail

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	gomail "github.com/wneessen/go-mail"

	"erasmus/internal/usertext"
)

// refusedError is a mail that will never go, however often it is tried.
type refusedError struct{ error }

// deferredError is a mail whose recipient cannot take it yet.
type deferredError struct{ error }

var (
	enhancedCode = regexp.MustCompile(`\b[45]\d\d[ -]"?[45]\.(\d+\.\d+)\b`) // of RFC 3463, without its class
	aboutUs      = regexp.MustCompile(`(?i)relay|sender|helo|ehlo|authenticat|quota`)

	// Microsoft's servers say 4.1 of a mailbox that does not exist.
	ofNoMailbox = []string{"1.1", "1.2", "1.3", "1.6", "1.10", "2.1", "4.1"}
)

// classify marks a failure that is surely about its recipient alone. Many servers say only at the recipient, or after
// the message, that they will not take our mail as it is set up, and that must not cost every student theirs.
func classify(err error) error {
	const closing, fullMailbox = 421, "2.2"
	failure, _ := errors.AsType[*gomail.SendError](err)
	if failure == nil || failure.Reason != gomail.ErrSMTPRcptTo && failure.Reason != gomail.ErrSMTPDataClose {
		return err
	}
	reply, detail := describe(err), ""
	if found := enhancedCode.FindStringSubmatch(reply); found != nil {
		detail = found[1]
	}
	code, isAtRecipient := failure.ErrorCode(), failure.Reason == gomail.ErrSMTPRcptTo
	isVague := detail == "" || detail == "0.0"
	switch {
	case detail == fullMailbox, isAtRecipient && failure.IsTemp() && code != closing:
		return deferredError{err}
	case code >= 500 && slices.Contains(ofNoMailbox, detail),
		isAtRecipient && isVague && (code == 550 || code == 551 || code == 553) && !aboutUs.MatchString(reply):
		return refusedError{err}
	}
	return err
}

// isOwnFault reports whether a mail's failure says nothing about the next one.
func isOwnFault(failure error) bool {
	_, isDeferred := errors.AsType[deferredError](failure)
	return isDeferred || isRefused(failure)
}

func isRefused(failure error) bool {
	_, refused := errors.AsType[refusedError](failure)
	return refused
}

// describe makes another server's words fit to store and to show.
func describe(err error) string {
	text, _, _ := strings.Cut(err.Error(), ", affected ") // the recipient and the message, which the row says
	return usertext.OneLine(usertext.Shorten(strings.ToValidUTF8(text, "?"), 300))
}
