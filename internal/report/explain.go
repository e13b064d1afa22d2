package report

import (
	"context"
	"fmt"
	"slices"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// Explain says, choice by choice, why a student has their result in a round.
func (s *Service) Explain(ctx context.Context, name, id string, number int32) (*Explanation, error) {
	explain := func(tx *store.Tx, c store.Call, round store.Round) (*Explanation, error) {
		own, err := loadStudentRound(ctx, tx, c, round, id)
		if err != nil {
			return nil, err
		}
		choices, err := explainChoices(ctx, tx, c, round.Number, own)
		if err != nil {
			return nil, err
		}
		return &Explanation{
			Call: c.Name, Round: round.Number, Students: round.Students, Scoring: round.Scoring, Ties: round.Ties,
			Application: own.application, Placement: own.placement, Seat: own.universities.At(own.placement.University),
			Choices: choices, Lost: own.lostSeat(round.Fresh),
		}, nil
	}
	return readRound(ctx, s.pool, nil, name, number, explain)
}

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
	universities        call.Universities
}

func loadStudentRound(
	ctx context.Context, tx *store.Tx, c store.Call, round store.Round, id string,
) (*studentRound, error) {
	numbers, err := tx.FindStudents(ctx, c, []string{id})
	student, known := numbers[id]
	switch {
	case err != nil:
		return nil, err
	case !known:
		return nil, call.UnknownStudentError{Call: c.Name, Student: id}
	case student > round.Students:
		return nil, AppliedLaterError{Student: id, Round: round.Number}
	}

	only := store.OneStudent(student)
	universities, err := tx.Universities(ctx, c, round.Number)
	if err != nil {
		return nil, err
	}
	decisions, err := tx.Decisions(ctx, c, round.Number, only)
	if err != nil {
		return nil, err
	}
	placements, err := tx.Placements(ctx, c, round.Number, only)
	if err != nil {
		return nil, err
	}
	previous, err := tx.Placements(ctx, c, round.Number-1, only)
	if err != nil {
		return nil, err
	}
	own := &studentRound{
		student: student, decisions: decisions[student], universities: universities,
		placement: placements.Of(student), previous: previous.Of(student),
	}
	err = tx.EachApplication(ctx, c, round.Number, only, func(_ call.StudentNo, application call.Application) error {
		own.application = application
		return nil
	})
	if err != nil {
		return nil, err
	}
	if !universities.HasAll(own.choicesAndSeat()) || !universities.IsNoneOrKnown(own.previous.University) {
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

func explainChoices(
	ctx context.Context, tx *store.Tx, c store.Call, round int32, own *studentRound,
) ([]ExplainedChoice, error) {
	universities := own.choicesAndSeat()
	cutoffs, err := tx.Queries().CutoffListForStudent(ctx, db.CutoffListForStudentParams{
		CallID: c.ID, Round: round, StudentNo: own.student, UniversityNos: universities,
	})
	if err != nil {
		return nil, err
	}
	rivals, err := tx.Queries().PlacementListRivals(ctx, db.PlacementListRivalsParams{
		CallID: c.ID, Round: round, UniversityNos: universities,
		Rank: own.placement.Rank, Score: int64(own.application.Score), Tiebreak: int64(own.application.Tiebreak),
	})
	if err != nil {
		return nil, err
	}

	choices := make([]ExplainedChoice, len(universities))
	byUniversity := make(map[call.UniversityNo]*ExplainedChoice, len(universities))
	for i, university := range universities {
		choices[i] = own.outcomeOf(int32(i+1), university)
		byUniversity[university] = &choices[i]
	}
	for _, row := range cutoffs {
		choice := byUniversity[row.UniversityNo]
		choice.LastScore, choice.Position = call.Score(row.LastScore), row.Position
	}
	for _, row := range rivals {
		if choice := byUniversity[row.UniversityNo]; choice.Outcome == Full {
			choice.Rivals = Rivals{
				Pinned: row.Pinned, Weaker: row.Weaker,
				WonOnTieRule: row.SameScoreAndTiebreak > 0, WonOnTiebreak: row.SameScore > row.SameScoreAndTiebreak,
			}
		}
	}
	return choices, nil
}

// outcomeOf explains a choice as far as the student's own data can.
func (s *studentRound) outcomeOf(place int32, university call.UniversityNo) ExplainedChoice {
	choice := ExplainedChoice{Choice: place, University: s.universities.At(university), LastScore: call.NoScore}
	exclusion, excluded := s.decisions.Find(call.Exclude, university)
	switch p := s.placement; {
	case university == p.University:
		pin, _ := s.decisions.Find(call.Pin, university)
		choice.Outcome, choice.Choice, choice.OfficeReason = Placed, int32(p.Choice), pin.Reason
	case excluded:
		choice.Outcome, choice.OfficeReason = Excluded, exclusion.Reason
	case s.decisions.Has(call.Decline, university):
		choice.Outcome = Declined
	case p.Choice > 0 && place > int32(p.Choice):
		choice.Outcome = Lower
	case call.Competed(p):
		choice.Outcome = Full
	default:
		choice.Outcome = NotConsidered
	}
	return choice
}

// lostSeat is nil unless the student lost their last seat in a way that the outcomes do not explain.
func (s *studentRound) lostSeat(fresh bool) *LostSeat {
	seat, choices := s.previous.University, s.application.Choices
	isChosen := slices.Contains(choices, seat)
	lostIt := seat != call.None && seat != s.placement.University && !call.MovedUp(choices, seat, s.placement)
	if !lostIt || !call.Competed(s.placement) || isChosen && s.decisions.IsStruck(seat) {
		return nil
	}
	lost := &LostSeat{University: s.universities.At(seat)}
	exclusion, excluded := s.decisions.Find(call.Exclude, seat)
	switch {
	case s.decisions.Has(call.Decline, seat):
		lost.Cause = LostByDecline
	case excluded:
		lost.Cause, lost.OfficeReason = LostByExclusion, exclusion.Reason
	case s.previous.Status == call.Pinned:
		lost.Cause = LostWithPin
	case !isChosen:
		lost.Cause = LostAsNotChosen
	case fresh:
		lost.Cause = LostToFreshRound
	default:
		lost.Cause = LostByRelease
	}
	return lost
}
