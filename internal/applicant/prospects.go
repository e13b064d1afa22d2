package applicant

import (
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/rules"
	"erasmus/internal/usertext"
)

// Prospects is what the rules make of a student with the answers in a form, which need not be saved.
type Prospects struct {
	// What the office has on record, as far as the rules use it.
	Imported call.Merit
	Cells    []call.Cell

	Score    call.Score // the general one
	HasTotal bool       // that means something, even if it is not known yet
	Points   []call.NamedPoints
	Hosts    []Host // every university, in order

	IsNew     bool   // the form differs from what is stored
	HeldSeat  string // the code of a seat that dropping would cost them
	DropsSeat bool
}

// Host is a university as one student sees it.
type Host struct {
	call.University // without its kept columns
	Cells           []call.Cell
	Score           call.Score // NoScore unless it can differ from the general one, and can be worked out
	Eligibility     call.Eligibility
	Reason          string // why they are ineligible
}

// Prospects leaves out the columns that students do not see, and the office's words on what cannot be worked out.
func (r *Record) Prospects(form Form, universities call.Universities) Prospects {
	save, problems := r.read(form, universities)
	assessment := rules.AssessAt(r.Rules, r.Headers, universities, save.Application, call.OneTo(len(universities)))
	p := Prospects{
		Imported: call.Merit{Score: call.NoScore, Tiebreak: call.NoScore}, Score: assessment.General(1).Score,
	}
	p.DropsSeat, p.IsNew = save.DropsSeat, save.IsNew || slices.ContainsFunc(problems, Problem.isAboutTypedAnswer)
	if r.holdsSeat() {
		p.HeldSeat = r.Seat.Code
	}
	for nth, name := range r.Rules.PointsNames() {
		if !assessment.Points[nth].ByChoice {
			p.Points = append(p.Points, call.NamedPoints{Name: name, Points: assessment.PointsAt(1, 0, nth)})
		}
	}

	p.HasTotal = r.Rules.Scoring(r.Scoring) != call.Unscored && (p.Points != nil || !r.Rules.HasPoints())

	used := r.Rules.Uses(r.Headers, universities)
	if used.Score && r.Rules.HasPoints() {
		p.Imported.Score = r.Application.Score
	}
	if used.Tiebreak {
		p.Imported.Tiebreak = r.Application.Tiebreak
	}
	for _, column := range used.Kept {
		if !slices.ContainsFunc(r.Rules.Questions(),
			func(q rules.Question) bool { return r.column(q.Column) == column }) {
			p.Cells = append(p.Cells, call.Cell{Header: r.Headers.Kept[column], Text: r.Application.KeptAt(column)})
		}
	}

	shown := r.Rules.Shown(r.Headers.UniversityKept)
	p.Hosts = make([]Host, 0, len(universities))
	for i, u := range universities {
		verdict, cells := assessment.VerdictAt(1, i), u.Kept.Split()
		u.Kept = ""
		host := Host{University: u, Score: call.NoScore, Eligibility: verdict.Eligibility}
		if verdict.Eligibility == call.Ineligible {
			host.Reason = verdict.Reason
		}
		if r.Rules.ScoresDiffer() {
			host.Score = assessment.MeritAt(1, i).Score
		}
		for _, column := range shown {
			if text := call.CellAt(cells, column); text != "" {
				host.Cells = append(host.Cells, call.Cell{Header: r.Headers.UniversityKept[column], Text: text})
			}
		}
		p.Hosts = append(p.Hosts, host)
	}
	return p
}

// Visible is the kept columns that students see: of their own, and of the universities.
type Visible struct {
	Own, OfUniversities []string
	Missing             []string // headers that the rules would show, and that the universities lack
}

// VisibleColumns tells the office what Prospects and the questions show.
func VisibleColumns(own *rules.Rules, headers call.TableHeaders, universities call.Universities) (v Visible) {
	for _, column := range own.Uses(headers, universities).Kept {
		v.Own = append(v.Own, headers.Kept[column])
	}
	v.Own = own.WithQuestions(v.Own)
	for _, column := range own.Shown(headers.UniversityKept) {
		v.OfUniversities = append(v.OfUniversities, headers.UniversityKept[column])
	}
	for i := 0; own != nil && i < len(own.Form.Show); i++ {
		isIt := func(header string) bool { return usertext.Fold(header) == usertext.Fold(own.Form.Show[i]) }
		if !slices.ContainsFunc(v.OfUniversities, isIt) {
			v.Missing = append(v.Missing, own.Form.Show[i])
		}
	}
	return v
}
