package rules

import (
	"errors"
	"fmt"

	"erasmus/internal/call"
	"erasmus/internal/rules/formula"
	"erasmus/internal/usertext"
)

// boundFormula is one of the rules' formulas, with its result for the student and the choice at hand.
type boundFormula struct {
	use       use
	label     string // for a problem
	evaluator *formula.Evaluator
	byChoice  bool

	problem *call.Problem
	brief   call.Problem   // the problem without anything that differs by student
	holds   bool           // a requirement
	number  formula.Number // of points or a tie-break
	points  call.Points    // the number as it is shown
}

type use uint8

const (
	asPoints use = iota
	asRequirement
	asTiebreak
)

func (a *Assessor) bindFormulas() {
	bind := func(f *formula.Formula, use use, label string) *boundFormula {
		bound := &boundFormula{
			use: use, label: label, evaluator: f.Bind(a.cells.lookUp), byChoice: f.MentionsUniversity(),
		}
		a.all = append(a.all, bound)
		return bound
	}
	brief := func(f *formula.Formula) string { return usertext.OneLine(usertext.Shorten(f.String(), 80)) }
	for _, r := range a.rules.Requirements {
		a.requirements = append(a.requirements, bind(r.Formula, asRequirement, "the requirement "+brief(r.Formula)))
	}
	for _, p := range a.rules.Points {
		a.points = append(a.points, bind(p.Formula, asPoints, "the points "+usertext.Quote(p.Name)))
	}
	for _, f := range a.rules.Tiebreaks {
		a.tiebreaks = append(a.tiebreaks, bind(f, asTiebreak, "the tie-break "+brief(f)))
	}
}

var errPointsRange = fmt.Errorf("the result is not between -%[1]s and %[1]s", call.MaxScore)

func (f *boundFormula) workOut(c *cells) {
	var err error
	if f.use == asRequirement {
		f.holds, err = f.evaluator.Truth()
	} else {
		f.number, err = f.evaluator.Number()
	}
	if f.use == asPoints && err == nil {
		millionths, fits := f.number.Millionths()
		if f.points = call.Points(millionths); !fits || call.Score(max(millionths, -millionths)) > call.MaxScore {
			err = errPointsRange
		}
	}
	if f.problem = nil; err == nil {
		return
	}
	f.problem, f.points = &call.Problem{Formula: f.label, Text: err.Error()}, call.NoPoints
	f.brief = call.Problem{Formula: f.label, Text: "a value cannot be worked out"}
	cause, ok := errors.AsType[*formula.Error](err)
	if !ok || cause.Column.Header == "" {
		return
	}
	if _, missing := c.lookUp(cause.Column); missing == nil {
		f.brief.Text = cause.Column.String() + " cannot be used"
		if cause.Column.OfUniversity {
			f.problem.Text = "at " + c.tables.Universities.At(c.university).Code + ", " + f.problem.Text
		}
	}
}
