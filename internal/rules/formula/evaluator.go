package formula

import (
	"errors"
	"fmt"

	"erasmus/internal/usertext"
)

// Lookup finds a column, and returns a function that gives its cell for the student and the university at hand.
type Lookup func(Column) (cell func() Value, err error)

// Evaluator works out one formula for student after student. It is for one goroutine.
type Evaluator struct {
	root   *term
	lookUp Lookup
	shared []*term // the largest parts that do not mention the university, within those that do
}

// operation is what an operator or a function does. It works out only the arguments that it needs.
type operation func(*term) (Value, error)

// term is a node with its column found, and with its result if that serves all of a student's choices.
type term struct {
	*node
	args      []*term
	evaluator *Evaluator
	compute   operation
	found     map[string]func() Value // the cells that INDIRECT has reached, by header

	isShared, isKnown bool
	known             Value
	knownErr          error
}

// Bind finds the formula's columns. One that is missing is an error only for a student who needs it.
func (f *Formula) Bind(lookUp Lookup) *Evaluator {
	e := &Evaluator{lookUp: lookUp}
	e.root = e.bind(f.root)
	return e
}

func (e *Evaluator) bind(n *node) *term {
	t := &term{node: n, evaluator: e, compute: n.apply}
	for _, arg := range n.args {
		bound := e.bind(arg)
		if n.mentionsUniversity && !arg.mentionsUniversity && arg.apply != nil {
			bound.isShared, e.shared = true, append(e.shared, bound)
		}
		t.args = append(t.args, bound)
	}
	switch {
	case n.column.Header != "":
		cell, err := t.find(n.column)
		t.compute = func(*term) (Value, error) {
			if err != nil {
				return Value{}, err
			}
			return cell(), nil
		}
	case n.apply == nil:
		constant := n.constant
		if constant.kind == textKind {
			constant = textValue(constant.String()) // using a text changes it, and others share the formula
		}
		t.compute = func(*term) (Value, error) { return constant, nil }
	}
	return t
}

func (t *term) find(column Column) (func() Value, error) {
	cell, err := t.evaluator.lookUp(column)
	if err != nil {
		return nil, &Error{Offset: t.offset, Column: column, Message: err.Error()}
	}
	return cell, nil
}

// NextStudent forgets the parts that were worked out for the last one.
func (e *Evaluator) NextStudent() {
	for _, t := range e.shared {
		t.isKnown = false
	}
}

// Number works out a formula that must give a number. Its error is an *Error.
func (e *Evaluator) Number() (Number, error) { return e.root.number() }

// Truth works out a formula that must give TRUE or FALSE. Its error is an *Error.
func (e *Evaluator) Truth() (bool, error) { return e.root.truth() }

func (t *term) value() (Value, error) {
	if !t.isShared {
		return t.compute(t)
	}
	if !t.isKnown {
		t.known, t.knownErr = t.compute(t)
		t.isKnown = true
	}
	return t.known, t.knownErr
}

func (t *term) number() (Number, error) {
	v, err := t.value()
	if err == nil && !v.isNumeric() {
		err = t.refuse(v, ErrNotANumber)
	}
	return v.number, err
}

var errNotATruth = errors.New("is not TRUE or FALSE")

// truth takes any number but 0 for TRUE, as Excel does.
func (t *term) truth() (bool, error) {
	v, err := t.value()
	if err == nil && !v.isNumeric() {
		err = t.refuse(v, errNotATruth)
	}
	return v.number.sign() != 0, err
}

// refuse says what is wrong with the term's value, and names the cell that it came from, if any.
func (t *term) refuse(v Value, why error) error {
	var cell Cell
	if v.cell != nil {
		cell = *v.cell
	}
	if cell.Doubt != nil {
		why = cell.Doubt
	}
	refused := &Error{Offset: t.offset, Column: cell.Column}
	switch shown := usertext.Quote(v.String()); {
	case cell.Column.Header == "":
		refused.Message = fmt.Sprintf("%s %v", shown, why)
	case v.kind == blankKind:
		refused.Message = cell.Column.String() + " is empty"
	default:
		refused.Message = fmt.Sprintf("%s is %s, which %v", cell.Column, shown, why)
	}
	return refused
}

// blameFirstColumn is for an error that no single cell has caused. It points at the first column of a part.
func (t *term) blameFirstColumn(part *node, message string) error {
	refused := &Error{Offset: t.offset, Column: part.firstColumn(), Message: message}
	if refused.Column.Header != "" {
		refused.Message += "; check " + refused.Column.String()
	}
	return refused
}

// result passes on the outcome of the term's own arithmetic.
func (t *term) result(number Number, err error) (Value, error) {
	if err != nil {
		return Value{}, errorAt(t.offset, "a result %v", err)
	}
	return numberValue(number), nil
}
