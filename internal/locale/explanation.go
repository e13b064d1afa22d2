package locale

import (
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/report"
	"erasmus/internal/rules"
)

// Letter words an explanation in English, a line at a time. An empty line parts two paragraphs.
func Letter(e *report.Explanation) []string {
	l, student := English(), "Student "+e.Application.ID
	if e.Application.Name != "" {
		student += " (" + e.Application.Name + ")"
	}
	lines := append([]string{fmt.Sprintf("%s, call %s, round %d", student, e.Call, e.Round), ""}, l.Opening(e)...)
	for _, choice := range e.Choices {
		heading := l.Application.Chosen.With(digits(choice.Choice))
		if choice.Choice == 0 {
			heading = l.Result.Outside.With()
		}
		about := l.AboutChoice(e, choice)
		about[0] = fmt.Sprintf("%s, %s: %s", heading, choice.University, about[0])
		lines = append(append(lines, ""), about...)
	}
	return lines
}

// AboutChoice is a Letter's paragraph about one choice, to follow its name and a colon.
func (l *Language) AboutChoice(e *report.Explanation, c report.ExplainedChoice) []string {
	return append([]string{l.outcome(e, c)}, l.scoreAt(e, c)...)
}

func (l *Language) outcome(e *report.Explanation, c report.ExplainedChoice) string {
	t, cutoff, whyNot := l.Outcome, l.cutoff(e, c), withFullStop(l.WhyIneligible(e.Rules, c.WhyIneligible))
	switch status := e.Placement.Status; {
	case c.Outcome == report.Placed && status == call.Pinned:
		return t.Pinned.With(withFullStop(c.OfficeReason))
	case c.Outcome == report.Placed && c.WhyIneligible != "":
		return spaced(t.Placed.With(), cutoff, t.StillStands.With(), whyNot)
	case c.Outcome == report.Placed:
		return spaced(t.Placed.With(), cutoff)
	case c.Outcome == report.Ineligible:
		return spaced(t.Ineligible.With(), whyNot)
	case c.Outcome == report.Full:
		text := t.Full.With(cutoff, digits(c.Position))
		if reason := l.Reason(e, c); reason != "" {
			text = spaced(text, byScoring(e.Scoring, t.NotByScore, t.NotByRank, t.NotScored).With(withFullStop(reason)))
		}
		return text
	case c.Outcome == report.Declined:
		return t.Declined.With()
	case c.Outcome == report.Excluded:
		return t.Excluded.With(withFullStop(c.OfficeReason))
	case c.Outcome == report.Lower:
		return spaced(t.Lower.With(), cutoff)
	case status == call.Accepted:
		return spaced(t.AfterAccepting.With(), cutoff)
	case status == call.Pinned:
		return spaced(t.AfterPin.With(), cutoff)
	}
	return spaced(t.AfterWithdrawing.With(), cutoff)
}

// WhyIneligible translates the reasons that rules have by default. The office's own words stay as they are.
func (l *Language) WhyIneligible(own *rules.Rules, reason string) string {
	if own != nil && reason == own.PastMaxChoices() {
		return l.Count(l.Outcome.PastLimit, own.MaxChoices)
	}
	if own != nil && slices.ContainsFunc(own.Requirements, func(r rules.Requirement) bool {
		return r.HasDefaultReason && r.Reason == reason
	}) {
		return l.Outcome.Requires.With(strings.TrimPrefix(reason, rules.DefaultReason))
	}
	return reason
}

// Reason is the words of the office or of the rules about a choice, or else what decided it besides the score.
// It may be empty.
func (l *Language) Reason(e *report.Explanation, c report.ExplainedChoice) string {
	if c.Outcome == report.Ineligible {
		return c.WhyIneligible
	} else if c.Outcome != report.Full {
		return c.OfficeReason
	}
	t := l.Outcome
	var reasons []string
	if c.Rivals.Pinned > 0 {
		reasons = append(reasons, l.Count(t.OthersPinned, int(c.Rivals.Pinned)))
	}
	if c.Rivals.Weaker > 0 {
		reasons = append(reasons, l.Count(t.WeakerKept, int(c.Rivals.Weaker)))
	}
	switch tie := byScoring(e.Scoring, t.TieOfScores, t.TieOfRanks, t.TieOfAll); {
	case c.Rivals.WonOnTieRule && e.Ties.Rule == call.ByLottery:
		reasons = append(reasons, tie.With(t.ByLottery.With(e.Ties.Seed)))
	case c.Rivals.WonOnTieRule:
		reasons = append(reasons, tie.With(t.ByOrder.With()))
	case c.Rivals.WonOnTiebreak && e.Rules != nil && e.Rules.Tiebreaks != nil:
		reasons = append(reasons, tie.With(t.ByTiebreaks.With()))
	case c.Rivals.WonOnTiebreak:
		reasons = append(reasons, tie.With(t.ByTiebreakValue.With()))
	}
	return strings.Join(reasons, t.Separator.With())
}

func (l *Language) cutoff(e *report.Explanation, c report.ExplainedChoice) string {
	t, seats, last := l.Outcome, l.Count(l.Seats, int(c.University.Seats)), l.Decimal(c.LastScore.String())
	switch {
	case c.University.Seats == 0:
		return t.NoSeats.With()
	case c.LastScore == call.NoScore:
		return byScoring(e.Scoring, t.NobodyByScore, t.NobodyByRank, t.HadSeats).With(seats)
	case e.Scoring == call.ByLowScore:
		return t.HighestScore.With(seats, last)
	}
	return byScoring(e.Scoring, t.LowestScore, t.LastRank, t.HadSeats).With(seats, last)
}

func byScoring(scoring call.Scoring, ofScores, ofRanks, ofNone Phrase) Phrase {
	switch scoring {
	case call.ByRank:
		return ofRanks
	case call.Unscored:
		return ofNone
	default:
		return ofScores
	}
}

func spaced(sentences ...string) string { return strings.Join(sentences, " ") }

func digits[N int16 | int32](n N) string { return fmt.Sprint(n) }

func withFullStop(text string) string { return strings.TrimSuffix(text, ".") + "." }
