// Package refusal is what the errors that users can act on have in common.
//
// Each refusal is a type of its own, declared beside the rule that it enforces, with its facts as fields. Its
// Error method states those facts in English and names no command, flag or button. A front end finds it with
// errors.As, and adds its own way out or words it in another language.
package refusal

import (
	"errors"
	"strings"

	"erasmus/internal/capped"
)

// Refusal is an error that is the answer to a request, and no failure of the program or the database.
type Refusal interface {
	error
	Kind() Kind
}

// Kind is the broad class of a Refusal, from which a front end chooses a status.
type Kind uint8

// The kinds.
const (
	Invalid     Kind = iota + 1 // what was given is wrong, whatever is stored
	WrongOption                 // an option does not go with the rest of the request
	NotFound                    // what was named does not exist
	Conflict                    // the call does not allow it as things stand
	Forbidden                   // the person has no right to it
)

// KindOf is the kind of the first refusal in err, or 0 if it has none.
func KindOf(err error) Kind {
	if refusal, ok := errors.AsType[Refusal](err); ok {
		return refusal.Kind()
	}
	return 0
}

// New returns a refusal that has no facts, to be compared with errors.Is.
func New(kind Kind, message string) error { return &sentinel{kind, message} }

type sentinel struct {
	kind    Kind
	message string
}

func (s *sentinel) Error() string { return s.message }
func (s *sentinel) Kind() Kind    { return s.kind }

// List collects refusals, so that users can correct many in one go.
type List struct{ capped.List[error] }

// Err returns the list as one error, or nil if it is empty.
func (l *List) Err() error {
	if l.Len() == 0 {
		return nil
	}
	return l
}

func (l *List) Error() string { return strings.Join(l.Lines(error.Error), "\n") }

// Unwrap returns the refusals that were kept.
func (l *List) Unwrap() []error { return l.First }
