package locale

import (
	"cmp"
	"fmt"

	"erasmus/internal/call"
	"erasmus/internal/report"
)

// merit words a student's general score, and the points that make it.
func merit(e *report.Explanation) []string {
	noun, place := WordsFor(e.Scoring).Noun, fmt.Sprintf("%d of %d", e.Placement.Rank, e.Students)
	if e.Rules.ScoresDiffer() {
		noun = "general score"
	}
	var lines []string
	switch {
	case e.Scoring == call.Unscored:
		lines = []string{"This call has no scores. You are number " + place + " in its order."}
	case e.Rules.ScoresDiffer() && e.Points == nil:
		return []string{"All the points of this call depend on the university, and each ranks you by your score there."}
	case e.Score == call.NoScore:
		lines = []string{fmt.Sprintf("Your %s could not be worked out, so you are listed last, as %s.", noun, place)}
	default:
		lines = []string{fmt.Sprintf("Your %s is %s, which ranks you %s.", noun, e.Score, place)}
	}
	if e.Scoring == call.ByLowScore {
		lines[0] += " The lower score is the better one."
	}
	lines = append(lines, pointsLines(e.Points)...)
	if e.Rules.ScoresDiffer() {
		lines = append(lines, "Each university adds points of its own, and ranks you by your score there.")
	}
	return lines
}

// scoreAt words a student's score at one choice, if that can differ from the general one.
func scoreAt(e *report.Explanation, c report.ExplainedChoice) []string {
	if c.Points == nil {
		return nil
	}
	total := "Your score there could not be worked out."
	if c.Score != call.NoScore {
		total = fmt.Sprintf("Your score there is %s.", c.Score)
	}
	var parts []report.NamedPoints
	if e.Points != nil && e.Score != call.NoScore {
		parts = []report.NamedPoints{{Name: "General score", Points: call.Points(e.Score)}}
	}
	return append([]string{total}, pointsLines(append(parts, c.Points...))...)
}

func pointsLines(all []report.NamedPoints) []string {
	lines := make([]string, len(all))
	for i, points := range all {
		lines[i] = fmt.Sprintf("  %s: %s", points.Name, cmp.Or(points.Points.String(), "could not be worked out"))
	}
	return lines
}
