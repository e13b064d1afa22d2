package report

import (
	"context"
	"fmt"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/rules"
	"erasmus/internal/store"
)

// AppliedLaterError refuses to explain a round to a student who applied after it.
type AppliedLaterError struct {
	Student string
	Round   int32
}

func (e AppliedLaterError) Error() string {
	return fmt.Sprintf("student %s applied after round %d, so it has no result for them; a later round will",
		e.Student, e.Round)
}

// Kind is refusal.NotFound.
func (AppliedLaterError) Kind() refusal.Kind { return refusal.NotFound }

// studentRound is one student's part in a round.
type studentRound struct {
	student             call.StudentNo
	application         call.Application
	decisions           call.Decisions
	placement, previous call.Placement
	universities        call.SomeUniversities
	rules               *rules.Rules
	assessment          *call.Assessment // nil without rules
}

func loadStudentRound(
	ctx context.Context, tx *store.Tx, c store.Call, round store.Round, id string,
) (*studentRound, error) {
	student, err := tx.Student(ctx, c, id)
	if err != nil {
		return nil, err
	} else if student > round.Students {
		return nil, AppliedLaterError{Student: id, Round: round.Number}
	}

	own, only := &studentRound{student: student, rules: round.Rules}, store.OneStudent(student)
	decisions, err := tx.Decisions(ctx, c, round.Number, only)
	if err != nil {
		return nil, err
	}
	own.decisions = decisions[student]
	if own.placement, err = tx.Placement(ctx, c, round.Number, student); err != nil {
		return nil, err
	}
	if own.previous, err = tx.Placement(ctx, c, round.HoldsFrom, student); err != nil {
		return nil, err
	}
	own.application, err = tx.Application(ctx, c, round.Number, student)
	if err == nil && round.Rules != nil {
		err = tx.EachScorePage(ctx, c, round, only, func(page *call.Assessment) { own.assessment = page })
	}
	if err != nil {
		return nil, err
	}
	if own.assessment != nil && own.assessment.Choices(student) != len(own.application.Choices) {
		return nil, store.IncompleteRoundError{Call: c.Name, Round: round.Number}
	}

	concerned := own.choicesAndSeat()
	if own.previous.University != call.None {
		concerned = append(slices.Clip(concerned), own.previous.University)
	}
	if own.universities, err = tx.UniversitiesNumbered(ctx, c, round.Number, concerned); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(concerned, func(u call.UniversityNo) bool { return own.universities[u].Code == "" }) {
		return nil, store.DamagedError{Call: c.Name, Detail: fmt.Sprintf("student %s has an unknown university", id)}
	}
	return own, nil
}

// choicesAndSeat lists the student's choices, then their seat if it is not among them.
func (s *studentRound) choicesAndSeat() []call.UniversityNo {
	if s.placement.University != call.None && s.placement.Choice == 0 {
		return append(slices.Clip(s.application.Choices), s.placement.University)
	}
	return s.application.Choices
}

// general is the student's merit in the general order.
func (s *studentRound) general() call.Merit {
	if s.assessment != nil {
		return s.assessment.General(s.student)
	}
	return call.Merit{Score: s.application.Score, Tiebreak: s.application.Tiebreak}
}

// meritAt is the student's merit at one of their choices, counted from 0.
func (s *studentRound) meritAt(choice int) call.Merit {
	if s.assessment != nil {
		return s.assessment.MeritAt(s.student, choice)
	}
	return s.general()
}

// points lists the student's general points, or else those that they get at one of their choices.
func (s *studentRound) points(byChoice bool, choice int) []call.NamedPoints {
	var all []call.NamedPoints
	for nth, name := range s.rules.PointsNames() {
		if s.assessment.Points[nth].ByChoice == byChoice {
			all = append(all, call.NamedPoints{Name: name, Points: s.assessment.PointsAt(s.student, choice, nth)})
		}
	}
	return all
}
