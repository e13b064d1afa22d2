package rules

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"erasmus/internal/call"
	"erasmus/internal/usertext"
)

type fileQuestion struct {
	Column   string   `toml:"column"`
	Label    string   `toml:"label"`
	Type     string   `toml:"type"`
	Options  []string `toml:"options"`
	Required bool     `toml:"required"`
}

func (r *reading) form(decoded file) Form {
	form := Form{
		Title: r.words(key{path: "title"}, decoded.Title),
		Notes: usertext.Printable(strings.TrimSpace(strings.ReplaceAll(decoded.Notes, "\r\n", "\n"))),
	}
	for i, header := range decoded.Show {
		form.Show = append(form.Show, r.words(key{"show", i}, header))
	}
	if name := decoded.Timezone; name != "" {
		zone, err := time.LoadLocation(name)
		// A machine's own files may have names, such as localtime, that another machine lacks or reads otherwise.
		if err != nil || name == "Local" || name[0] < 'A' || name[0] > 'Z' {
			r.problemf(key{path: "timezone"}, "%s is no time zone; write one such as Europe/Athens",
				usertext.Quote(name))
		}
		form.Zone = zone
	}
	files := 0
	for i, given := range decoded.Question {
		q := r.question(i, given)
		isSame := func(other Question) bool { return usertext.Fold(other.Column) == usertext.Fold(q.Column) }
		if q.Type == FileQuestion {
			files++
		}
		switch {
		case q.Column != "" && slices.ContainsFunc(form.Questions, isSame):
			r.problemf(key{"question.column", i}, "another question has the column %s too", usertext.Quote(q.Column))
		case i == MaxQuestions || files > MaxFileQuestions:
			r.problemf(key{"question.column", i}, "a form may have %d questions, of which %d for files; remove some",
				MaxQuestions, MaxFileQuestions)
			return form
		}
		form.Questions = append(form.Questions, q)
	}
	return form
}

func (r *reading) question(i int, given fileQuestion) Question {
	column, options := key{"question.column", i}, key{"question.options", i}
	q := Question{Column: r.words(column, given.Column), Type: QuestionType(given.Type), IsRequired: given.Required}
	q.Label = cmp.Or(r.words(key{"question.label", i}, given.Label), q.Column)
	for _, option := range given.Options {
		if option = r.words(options, option); option == "" || slices.Contains(q.Options, option) {
			r.problemf(options, "an option is empty or comes twice; remove it")
		}
		q.Options = append(q.Options, option)
	}
	if q.Type == "" && q.Options != nil {
		q.Type = ChoiceQuestion
	}
	q.Type = cmp.Or(q.Type, TextQuestion)
	switch reserved := call.Headers(call.ResultColumns); {
	case given.Column == "":
		r.problemf(column, `the column is missing; name the one that gets the answer, as in column = "English"`)
	case reserved.Index(q.Column) >= 0 || call.CheckID(q.Column) != nil:
		r.problemf(column, "results have a column %s of their own; give the question another", usertext.Quote(q.Column))
	case !slices.Contains(QuestionTypes, q.Type):
		r.problemf(key{"question.type", i}, "the type is %s", knownKeys["question.type"])
	case q.Type == ChoiceQuestion && q.Options == nil:
		r.problemf(key{"question.type", i}, "a choice needs its options; list them, or change the type")
	case q.Type != ChoiceQuestion && q.Options != nil:
		r.problemf(options, "only a choice has options; remove them, or change the type")
	}
	return q
}
