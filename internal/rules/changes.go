package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Difference says, for the log, how rules differ from those before. Either may be nil.
func Difference(before, after *Rules) string {
	var parts []string
	old, current := before.statements(), after.statements()
	for _, statement := range old {
		if !slices.Contains(current, statement) {
			parts = append(parts, "removed "+statement)
		}
	}
	for _, statement := range current {
		if !slices.Contains(old, statement) {
			parts = append(parts, "added "+statement)
		}
	}
	return cmp.Or(strings.Join(parts, "; "), "no rule changed but for its order or its layout")
}

// IsEmpty reports whether the rules say nothing.
func (r *Rules) IsEmpty() bool { return r.statements() == nil }

func (r *Rules) statements() []string {
	if r == nil {
		return nil
	}
	var statements []string
	add := func(format string, args ...any) {
		statements = append(statements, strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " "))
	}
	if r.MaxChoices > 0 {
		add("max_choices = %d", r.MaxChoices)
	}
	if r.LowerIsBetter {
		add("lower_is_better")
	}
	for _, points := range r.Points {
		add("the points %q, %s", points.Name, points.Formula)
	}
	for _, requirement := range r.Requirements {
		add("the requirement %s, %q", requirement.Formula, requirement.Reason)
	}
	if r.Tiebreaks != nil && len(r.Tiebreaks) == 0 {
		add("tiebreaks = []")
	}
	for i, tiebreak := range r.Tiebreaks {
		add("tie-break %d, %s", i+1, tiebreak)
	}
	return append(statements, r.Form.statements()...)
}
