package web

import (
	"strings"

	"erasmus/internal/locale"
	"erasmus/internal/report"
)

// letter is an explanation in the words that the student reads.
type letter struct {
	Round   int32
	Opening []letterLine
	Choices []letterChoice
}

type letterChoice struct {
	report.ExplainedChoice
	Lines []letterLine
}

type letterLine struct {
	Text     string
	IsPoints bool
}

func newLetter(language *locale.Language, e *report.Explanation) *letter {
	lines := func(texts []string) (all []letterLine) {
		for _, text := range texts {
			points, isPoints := strings.CutPrefix(text, "  ")
			all = append(all, letterLine{points, isPoints})
		}
		all[0].Text = sentence(all[0].Text)
		return all
	}
	l := &letter{Round: e.Round, Opening: lines(language.Opening(e))}
	for _, choice := range e.Choices {
		l.Choices = append(l.Choices, letterChoice{choice, lines(language.AboutChoice(e, choice))})
	}
	return l
}
