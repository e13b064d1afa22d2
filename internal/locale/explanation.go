// Package locale words the core's facts as the sentences that people read, for any front end.
package locale

import (
	"fmt"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/english"
	"erasmus/internal/report"
)

// Letter words an explanation for its student, a line at a time. An empty line parts two paragraphs.
func Letter(e *report.Explanation) []string {
	student := "Student " + e.Application.ID
	if e.Application.Name != "" {
		student += " (" + e.Application.Name + ")"
	}
	lines := append([]string{fmt.Sprintf("%s, call %s, round %d", student, e.Call, e.Round), ""}, Opening(e)...)
	for _, choice := range e.Choices {
		heading := fmt.Sprintf("Choice %d", choice.Choice)
		if choice.Choice == 0 {
			heading = "Outside your choices"
		}
		about := AboutChoice(e, choice)
		about[0] = fmt.Sprintf("%s, %s: %s", heading, choice.University, about[0])
		lines = append(append(lines, ""), about...)
	}
	return lines
}

// Opening is the first paragraph of a Letter: the result, and the merit behind it. Each of the points is an
// indented line.
func Opening(e *report.Explanation) []string {
	lines := append([]string{result(e)}, merit(e)...)
	if e.Lost != nil {
		lines = append(lines, fmt.Sprintf("Your seat of round %d, at %s, was not kept for you, because %s",
			e.Round-1, e.Lost.University, withFullStop(lossCause(e.Lost))))
	}
	return lines
}

// AboutChoice is a Letter's paragraph about one choice, to follow its name and a colon.
func AboutChoice(e *report.Explanation, c report.ExplainedChoice) []string {
	return append([]string{outcome(e, c)}, scoreAt(e, c)...)
}

func result(e *report.Explanation) string {
	switch e.Placement.Status {
	case call.Offered:
		return fmt.Sprintf("You are offered a seat at %s, your choice %d.", e.Seat, e.Placement.Choice)
	case call.Accepted:
		return fmt.Sprintf("You have accepted a seat at %s.", e.Seat)
	case call.Pinned:
		return fmt.Sprintf("The office has given you a seat at %s.", e.Seat)
	case call.Withdrawn:
		return "Your application is withdrawn, so you took no part in this round."
	default:
		if len(e.Choices) == 0 {
			return "You have no seat, because your application lists no university."
		}
		return "You have no seat in this round."
	}
}

var notDecidedBy = map[call.Scoring]string{
	call.ByScore:    "Scores alone did not decide this: ",
	call.ByLowScore: "Scores alone did not decide this: ",
	call.ByRank:     "Merit positions alone did not decide this: ",
	call.Unscored:   "This is why: ",
}

func lossCause(lost *report.LostSeat) string {
	switch lost.Cause {
	case report.LostByDecline:
		return "you declined it"
	case report.LostByExclusion:
		return "the office excluded it for you. The reason given: " + lost.OfficeReason
	case report.LostWithPin:
		return "the office took back its decision to give it to you"
	case report.LostAsNotChosen:
		return "it is no longer among your choices"
	case report.LostToFreshRound:
		return "the office ran this round afresh, without earlier offers"
	case report.LostByRelease:
		return "the office released that offer"
	}
	return ""
}

func outcome(e *report.Explanation, c report.ExplainedChoice) string {
	switch c.Outcome {
	case report.Placed:
		if e.Placement.Status == call.Pinned {
			return "this is your seat, by the office's decision. The reason given: " + withFullStop(c.OfficeReason)
		}
		if c.WhyIneligible != "" {
			return "this is your seat. " + cutoff(e, c) + " Your earlier offer stands, although this choice " +
				"is no longer open to you. " + withFullStop(c.WhyIneligible)
		}
		return "this is your seat. " + cutoff(e, c)
	case report.Ineligible:
		return "this choice was not open to you. " + withFullStop(c.WhyIneligible)
	case report.Full:
		text := fmt.Sprintf("there was no seat for you. %s You are number %d on its waiting list.",
			cutoff(e, c), c.Position)
		if reason := Reason(e, c); reason != "" {
			text += " " + notDecidedBy[e.Scoring] + withFullStop(reason)
		}
		return text
	case report.Declined:
		return "you declined its offer."
	case report.Excluded:
		return "the office excluded it for you. The reason given: " + withFullStop(c.OfficeReason)
	case report.Lower:
		return "not needed, since your seat is higher on your list. " + cutoff(e, c)
	case report.NotConsidered:
		why := map[call.Status]string{
			call.Accepted:  "you had accepted another seat",
			call.Pinned:    "the office had given you another seat",
			call.Withdrawn: "your application was withdrawn",
		}
		return fmt.Sprintf("not considered, since %s. %s", why[e.Placement.Status], cutoff(e, c))
	}
	return ""
}

// Reason is the words of the office or of the rules about a choice, or else what decided it besides the score.
// It may be empty.
func Reason(e *report.Explanation, c report.ExplainedChoice) string {
	if c.Outcome == report.Ineligible {
		return c.WhyIneligible
	} else if c.Outcome != report.Full {
		return c.OfficeReason
	}
	var reasons []string
	if c.Rivals.Pinned > 0 {
		pinned := english.Count(c.Rivals.Pinned, "student")
		reasons = append(reasons, "the office pinned "+pinned+" there by its own decision")
	}
	if c.Rivals.Weaker > 0 {
		weaker := english.Count(c.Rivals.Weaker, "student")
		reasons = append(reasons, weaker+" ranked lower kept a seat from an earlier offer")
	}
	tie := "a tie at the same " + WordsFor(e.Scoring).Noun + " was settled by "
	if e.Scoring == call.Unscored {
		tie = "the order of the students was settled by "
	}
	switch {
	case c.Rivals.WonOnTieRule:
		reasons = append(reasons, tie+e.Ties.String())
	case c.Rivals.WonOnTiebreak && e.Rules != nil && e.Rules.Tiebreaks != nil:
		reasons = append(reasons, tie+"the call's tie-breaks")
	case c.Rivals.WonOnTiebreak:
		reasons = append(reasons, tie+"the tie-break value")
	}
	return strings.Join(reasons, "; ")
}

func cutoff(e *report.Explanation, c report.ExplainedChoice) string {
	seats, words := english.Count(c.University.Seats, "seat"), WordsFor(e.Scoring)
	switch {
	case c.University.Seats == 0:
		return "It had no seats."
	case e.Scoring == call.Unscored:
		return fmt.Sprintf("It had %s.", seats)
	case c.LastScore == call.NoScore:
		return fmt.Sprintf("It had %s, and nobody got in by %s.", seats, words.Noun)
	}
	return fmt.Sprintf("It had %s, and the %s that got in was %s.", seats, words.Weakest, c.LastScore)
}

func withFullStop(text string) string { return strings.TrimSuffix(text, ".") + "." }
