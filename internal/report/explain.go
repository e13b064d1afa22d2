package report

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Explain says, choice by choice, why a student has their result in a round.
func (s *Service) Explain(ctx context.Context, name, id string, number int32) (*Explanation, error) {
	work := func(tx *store.Tx, c store.Call, round store.Round) (*Explanation, error) {
		return explain(ctx, tx, c, round, id, func(full map[call.UniversityNo]call.Score) ([]rival, error) {
			return tx.Queries().PlacementListRivals(ctx, db.PlacementListRivalsParams{
				CallID: c.ID, Round: round.Number, UniversityNos: slices.Collect(maps.Keys(full)),
			})
		})
	}
	return readRound(ctx, s.pool, nil, name, number, work)
}

// rival is someone who has a seat at a university that was full for the student.
type rival = db.PlacementListRivalsRow

// rivalFinder is given those universities, with the student's score at each.
// It may leave out the rivals who have a better score and no pin.
type rivalFinder func(full map[call.UniversityNo]call.Score) ([]rival, error)

func explain(
	ctx context.Context, tx *store.Tx, c store.Call, round store.Round, id string, findRivals rivalFinder,
) (*Explanation, error) {
	own, err := loadStudentRound(ctx, tx, c, round, id)
	if err != nil {
		return nil, err
	}
	choices, err := explainChoices(ctx, tx, c, round, own, findRivals)
	if err != nil {
		return nil, err
	}
	return &Explanation{
		Call: c.Name, Round: round.Number, Students: round.Students, Scoring: round.Scoring, Ties: round.Ties,
		Application: own.application, Placement: own.placement, Seat: own.universities[own.placement.University],
		Rules: round.Rules, Score: own.general().Score, Points: own.points(false, 0),
		Choices: choices, Lost: own.lostSeat(round),
	}, nil
}

func explainChoices(
	ctx context.Context, tx *store.Tx, c store.Call, round store.Round, own *studentRound, findRivals rivalFinder,
) ([]ExplainedChoice, error) {
	universities := own.choicesAndSeat()
	cutoffs, err := tx.Queries().CutoffListForStudent(ctx, db.CutoffListForStudentParams{
		CallID: c.ID, Round: round.Number, StudentNo: own.student, UniversityNos: universities,
	})
	if err != nil {
		return nil, err
	}

	choices := make([]ExplainedChoice, len(universities))
	byUniversity := make(map[call.UniversityNo]*ExplainedChoice, len(universities))
	full := map[call.UniversityNo]call.Score{}
	for i, university := range universities {
		choices[i] = own.outcomeOf(int32(i+1), university)
		byUniversity[university] = &choices[i]
		if choices[i].Outcome == Full {
			full[university] = choices[i].Score
		}
	}
	for _, row := range cutoffs {
		choice := byUniversity[row.UniversityNo]
		choice.LastScore, choice.Position = call.Score(row.LastScore), row.Position
	}
	rivals, err := findRivals(full)
	for _, row := range rivals {
		own.compareWith(row, byUniversity[row.UniversityNo], round)
	}
	return choices, err
}

// compareWith counts someone who has a seat at one of the student's choices, unless their score is better.
func (s *studentRound) compareWith(rival rival, choice *ExplainedChoice, round store.Round) {
	own := s.meritAt(int(choice.Choice) - 1)
	byScore := round.Scoring.Compare(call.Score(rival.Score), own.Score)
	byTiebreak := cmp.Compare(call.Score(rival.Tiebreak), own.Tiebreak)
	switch rivals := &choice.Rivals; {
	case rival.Pinned:
		rivals.Pinned++
	case byScore > 0:
	case byScore == 0 && byTiebreak > 0:
		rivals.WonOnTiebreak = true
	case byScore == 0 && byTiebreak == 0 &&
		round.Ties.Prefers(rival.StudentNo, rival.Student, s.student, s.application.ID):
		rivals.WonOnTieRule = true
	default:
		rivals.Weaker++
	}
}

// outcomeOf explains a choice as far as the student's own data can.
func (s *studentRound) outcomeOf(place int32, university call.UniversityNo) ExplainedChoice {
	choice := ExplainedChoice{
		Choice: place, University: s.universities[university], Score: call.NoScore, LastScore: call.NoScore,
	}
	if i := int(place) - 1; i < len(s.application.Choices) {
		choice.Score, choice.Points = s.meritAt(i).Score, s.points(true, i)
		if s.assessment != nil && s.assessment.VerdictAt(s.student, i).Eligibility == call.Ineligible {
			choice.WhyIneligible = s.assessment.VerdictAt(s.student, i).Reason
		}
	}
	exclusion, excluded := s.decisions.Find(call.Exclude, university)
	switch p := s.placement; {
	case university == p.University:
		pin, _ := s.decisions.Find(call.Pin, university)
		choice.Outcome, choice.Choice, choice.OfficeReason = Placed, int32(p.Choice), pin.Reason
	case excluded:
		choice.Outcome, choice.OfficeReason = Excluded, exclusion.Reason
	case s.decisions.Has(call.Decline, university):
		choice.Outcome = Declined
	case choice.WhyIneligible != "":
		choice.Outcome = Ineligible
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
func (s *studentRound) lostSeat(round store.Round) *LostSeat {
	seat, choices := s.previous.University, s.application.Choices
	isChosen := slices.Contains(choices, seat)
	lostIt := seat != call.None && seat != s.placement.University && !call.MovedUp(choices, seat, s.placement)
	if !lostIt || !call.Competed(s.placement) || isChosen && s.decisions.IsStruck(seat) {
		return nil
	}
	lost := &LostSeat{Round: round.HoldsFrom, University: s.universities[seat]}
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
	case round.Fresh:
		lost.Cause = LostToFreshRound
	default:
		lost.Cause = LostByRelease
	}
	return lost
}
