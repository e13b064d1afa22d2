package store

import (
	"context"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/rules"
)

// RoundInputs is what a round is worked out from: the next one, or a replay of a stored one.
type RoundInputs struct {
	Round     *call.Round // without placements; without rules, Students fills in its applications
	Students  call.StudentSource
	Decisions DecisionsByStudent
}

// RoundInputs loads the data that are in force for a round, and applies its rules to them.
func (tx *Tx) RoundInputs(ctx context.Context, c Call, plan RoundPlan) (RoundInputs, error) {
	everyone := FirstStudents(plan.Students)
	tables, err := tx.Tables(ctx, c, plan)
	if err != nil {
		return RoundInputs{}, err
	}
	universities := tables.Universities
	previous, err := tx.Placements(ctx, c, plan.HoldsFrom, everyone)
	if err != nil {
		return RoundInputs{}, err
	}
	decisions, err := tx.Decisions(ctx, c, plan.Number, everyone)
	if err != nil {
		return RoundInputs{}, err
	}
	isUnknown := func(d call.Decision) bool { return !universities.IsNoneOrKnown(d.University) }
	standings := make(map[call.StudentNo]call.Standing, len(decisions))
	for student, own := range decisions {
		if slices.ContainsFunc(own, isUnknown) {
			return RoundInputs{}, DamagedError{c.Name, "a decision names an unknown university"}
		}
		standings[student] = own.Standing()
	}

	round := &call.Round{
		Universities: universities, Applications: call.NewApplications(int(plan.Students)), Standings: standings,
		Previous: previous, Scoring: plan.Scoring, Ties: plan.Ties, Fresh: plan.Fresh, Released: plan.Released,
	}
	stream := tx.streamByMerit
	if plan.Rules != nil {
		stream = tx.streamByScores
		round.Assessment, err = rules.Assess(plan.Rules, keepingChoices(tables, round))
	}
	students := call.StudentSource{
		Count:   int(plan.Students),
		ByMerit: func(yield func(call.StudentNo)) error { return stream(ctx, c, plan, round, yield) },
		IDs:     tx.IDLookup(ctx, c),
	}
	return RoundInputs{Round: round, Students: students, Decisions: decisions}, err
}

// keepingChoices puts into the round, as formulas read each application, what the engine needs of it.
func keepingChoices(tables call.Tables, round *call.Round) call.Tables {
	each := tables.EachApplication
	tables.EachApplication = func(visit func(call.StudentNo, call.Application) error) error {
		return each(func(student call.StudentNo, application call.Application) error {
			if int(student) > round.Applications.Len() {
				needed := call.Application{Score: call.NoScore, Tiebreak: call.NoScore, Choices: application.Choices}
				if round.Ties.Rule == call.ByLottery {
					needed.ID = application.ID
				}
				round.Applications.Put(student, needed)
			}
			return visit(student, application)
		})
	}
	return tables
}
