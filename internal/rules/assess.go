package rules

import (
	"cmp"

	"erasmus/internal/call"
	"erasmus/internal/rules/formula"
)

// Assessor applies rules to a call's students, one after another in import order.
type Assessor struct {
	rules                           *Rules
	cells                           *cells
	points, requirements, tiebreaks []*boundFormula
	all                             []*boundFormula
	scoreProblem                    *call.Problem // of the choice at hand

	out      *call.Assessment
	verdicts *verdicts
	levels   *tiebreakLevels // nil if the students are not to be ordered, or by the imported value
}

// NewAssessor prepares to apply the rules. Without any, every choice is eligible and has the imported score.
func NewAssessor(r *Rules, tables call.Tables) *Assessor {
	r = cmp.Or(r, &Rules{})
	a := &Assessor{
		rules: r, cells: &cells{tables: tables, found: map[formula.Column]foundColumn{}},
		out: &call.Assessment{First: 1, Starts: []int{0}},
	}
	a.verdicts = newVerdicts(r, a.out)
	a.bindFormulas()
	for _, points := range a.points {
		a.out.Points = append(a.out.Points, call.PointsColumn{ByChoice: points.byChoice})
	}
	if r.ScoresDiffer() {
		a.out.Scores = []call.Score{}
	}
	return a
}

// Assess applies the rules to all the students, for a round.
func Assess(r *Rules, tables call.Tables) (*call.Assessment, error) {
	a := NewAssessor(r, tables)
	if r.Tiebreaks != nil {
		a.levels = &tiebreakLevels{numbers: map[string]call.Score{}}
	}
	if r.TiebreaksDiffer() {
		a.out.Tiebreaks = []call.Score{}
	}
	err := tables.EachApplication(func(student call.StudentNo, application call.Application) error {
		if student == sampleStudents {
			reserve(a.out, tables.Students)
		}
		return a.add(student, application, application.Choices)
	})
	if a.levels != nil {
		a.levels.putInOrder(a.out)
	}
	return a.out, err
}

// One applies the rules to one student, apart from ordering their tie-breaks. The next call reuses the result.
func (a *Assessor) One(student call.StudentNo, application call.Application) (*call.Assessment, error) {
	return a.oneAt(student, application, application.Choices)
}

// AssessAt applies the rules to one student at some universities in turn, as if each were a choice within the limit.
// It reads no other student, so a number that can be read in two ways may be a problem here, and none in a round.
func AssessAt(
	r *Rules, headers call.TableHeaders, universities call.Universities, application call.Application,
	numbers []call.UniversityNo,
) *call.Assessment {
	unlimited := *cmp.Or(r, &Rules{})
	unlimited.MaxChoices = 0
	alone := func(visit func(call.StudentNo, call.Application) error) error { return visit(1, application) }
	tables := call.Tables{Headers: headers, Universities: universities, Students: 1, EachApplication: alone}
	assessment, _ := NewAssessor(&unlimited, tables).oneAt(1, application, numbers) // only reading others can fail
	return assessment
}

func (a *Assessor) oneAt(
	student call.StudentNo, application call.Application, choices []call.UniversityNo,
) (*call.Assessment, error) {
	out := a.out
	out.First, out.Generals, out.Starts = student, out.Generals[:0], out.Starts[:1]
	out.VerdictNos, out.Scores = out.VerdictNos[:0], out.Scores[:0]
	for i := range out.Points {
		out.Points[i].Values = out.Points[i].Values[:0]
	}
	return out, a.add(student, application, choices)
}

func (a *Assessor) add(student call.StudentNo, application call.Application, choices []call.UniversityNo) error {
	a.cells.student, a.cells.application = student, application
	dependsOnChoice := false
	for _, f := range a.all {
		if f.byChoice {
			dependsOnChoice = true
			f.evaluator.NextStudent()
		} else {
			f.workOut(a.cells)
		}
	}
	out := a.out
	general := call.Merit{Tiebreak: a.tiebreak(false)}
	general.Score, a.scoreProblem = a.score(false)
	out.Generals = append(out.Generals, general)
	a.recordPoints(false)

	var verdict int32
	for i, university := range choices {
		if dependsOnChoice {
			a.workOutChoice(university)
		}
		// With nothing about the university, only passing the limit of choices can change the verdict.
		if dependsOnChoice || i == 0 || i == a.rules.MaxChoices {
			verdict = a.verdict(i)
		}
		out.VerdictNos = append(out.VerdictNos, verdict)
	}
	out.Starts = append(out.Starts, len(out.VerdictNos))
	return a.cells.err
}

func (a *Assessor) workOutChoice(university call.UniversityNo) {
	a.cells.university = university
	for _, f := range a.all {
		if f.byChoice {
			f.workOut(a.cells)
		}
	}
	if a.out.Scores != nil {
		var score call.Score
		score, a.scoreProblem = a.score(true)
		a.out.Scores = append(a.out.Scores, score)
		a.recordPoints(true)
	}
	if a.out.Tiebreaks != nil {
		a.out.Tiebreaks = append(a.out.Tiebreaks, a.tiebreak(true))
	}
}

// NoImportedScore is the problem of a student who was imported under rules with points, once the rules have none.
var NoImportedScore = call.Problem{Text: "no score was imported, and the rules have no points"}

var (
	scoreBelowZero = call.Problem{Text: "the points add up to a score below 0"}
	scoreTooHigh   = call.Problem{Text: "the points add up to a score above " + call.MaxScore.String()}
	sumTooLong     = call.Problem{Text: "the sum of the points " + formula.ErrTooManyDigits.Error()}
)

// score adds up the general points, and atChoice the others too. It has a problem of its own only if they have none.
func (a *Assessor) score(atChoice bool) (call.Score, *call.Problem) {
	if imported := a.cells.application.Score; a.points == nil && imported == call.NoScore {
		return call.NoScore, &NoImportedScore
	} else if a.points == nil {
		return imported, nil
	}
	sum := formula.Whole(0)
	for _, points := range a.points {
		if points.byChoice && !atChoice {
			continue
		} else if points.problem != nil {
			return call.NoScore, nil
		}
		var err error
		if sum, err = sum.Plus(points.number); err != nil {
			return call.NoScore, &sumTooLong
		}
	}
	switch millionths, fits := sum.Millionths(); {
	case fits && millionths < 0, !fits && sum.Compare(formula.Whole(0)) < 0:
		return call.NoScore, &scoreBelowZero
	case !fits || call.Score(millionths) > call.MaxScore:
		return call.NoScore, &scoreTooHigh
	default:
		return call.Score(millionths), nil
	}
}

func (a *Assessor) recordPoints(byChoice bool) {
	for i, points := range a.points {
		if points.byChoice == byChoice {
			a.out.Points[i].Values = append(a.out.Points[i].Values, points.points)
		}
	}
}

func (a *Assessor) tiebreak(atChoice bool) call.Score {
	if a.levels == nil {
		return a.cells.application.Tiebreak
	}
	return a.levels.number(a.cells.student, a.tiebreaks, atChoice)
}

// verdict judges the choice whose formulas have just been worked out.
func (a *Assessor) verdict(choice int) int32 {
	verdict := int32(eligible)
	if a.rules.MaxChoices > 0 && choice >= a.rules.MaxChoices {
		verdict = pastMaxChoices
	}
	for i, requirement := range a.requirements {
		if requirement.problem == nil && !requirement.holds {
			verdict = firstRequirementFalse + int32(i)
			break
		} else if requirement.problem != nil && verdict == eligible {
			verdict = undecided
		}
	}
	for _, f := range a.all {
		if f.problem != nil {
			verdict = a.verdicts.with(verdict, *f.problem, f.brief)
		}
	}
	if a.scoreProblem != nil {
		verdict = a.verdicts.with(verdict, *a.scoreProblem, *a.scoreProblem)
	}
	return verdict
}

// sampleStudents is how many show about how many choices all will have.
const sampleStudents = 2000

// reserve makes room for all the students at once, since growing step by step would double the peak of memory.
func reserve(a *call.Assessment, students int) {
	scale := 1.05 * float64(students) / float64(len(a.Generals))
	a.Generals, a.Starts = scaled(a.Generals, scale), scaled(a.Starts, scale)
	a.VerdictNos = scaled(a.VerdictNos, scale)
	a.Scores, a.Tiebreaks = scaled(a.Scores, scale), scaled(a.Tiebreaks, scale)
	for i := range a.Points {
		a.Points[i].Values = scaled(a.Points[i].Values, scale)
	}
}

func scaled[T any](column []T, scale float64) []T {
	if column == nil {
		return nil
	}
	return append(make([]T, 0, int(scale*float64(len(column)))), column...)
}
