package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Explain says, choice by choice, why a student has their result in a round.
func (s *Service) Explain(ctx context.Context, name, id string, number int32) (*Explanation, error) {
	work := func(tx *store.Tx, c store.Call, round store.Round) (*Explanation, error) {
		student, err := tx.Student(ctx, c, id)
		if err != nil {
			return nil, err
		} else if student > round.Students {
			return nil, AppliedLaterError{Student: id, Round: round.Number}
		}
		own, err := loadStudentRound(ctx, tx, c, round, student)
		if err != nil {
			return nil, err
		}
		concerned, err := loadHosts(ctx, tx, c, round, own.concerned())
		if err != nil {
			return nil, err
		}
		return own.explain(name, concerned)
	}
	return readRound(ctx, s.pool, nil, name, number, work)
}

func (s *studentRound) explain(name string, all *hosts) (*Explanation, error) {
	s.universities = call.SomeUniversities{}
	for _, number := range s.concerned() {
		h := all.byNumber[number]
		if h == nil {
			detail := fmt.Sprintf("student %s has an unknown university", s.application.ID)
			return nil, store.DamagedError{Call: name, Detail: detail}
		}
		s.universities[number] = h.University
	}

	round := all.round
	e := &Explanation{
		Call: name, Round: round.Number, Students: round.Students, Scoring: round.Scoring, Ties: round.Ties,
		Application: s.application, Placement: s.placement, Seat: s.universities[s.placement.University],
		Rules: round.Rules, Score: s.general().Score, Points: s.points(false, 0), Lost: s.lostSeat(round),
	}
	for i, number := range s.choicesAndSeat() {
		h, choice := all.byNumber[number], s.outcomeOf(int32(i+1), number)
		if choice.LastScore = h.lastScore; choice.Outcome == Full {
			choice.Position = int32(slices.Index(h.waiting, s.student) + 1)
			choice.Rivals = s.countRivals(h.rivals, s.meritAt(i), round)
		}
		e.Choices = append(e.Choices, choice)
	}
	return e, nil
}

// countRivals passes over those whose score is better than the student's own.
func (s *studentRound) countRivals(rivals []rival, own call.Merit, round store.Round) (counted Rivals) {
	for _, rival := range rivals {
		byScore := round.Scoring.Compare(rival.merit.Score, own.Score)
		byTiebreak := cmp.Compare(rival.merit.Tiebreak, own.Tiebreak)
		switch {
		case rival.pinned:
			counted.Pinned++
		case byScore > 0:
		case byScore == 0 && byTiebreak > 0:
			counted.WonOnTiebreak = true
		case byScore == 0 && byTiebreak == 0 &&
			round.Ties.Prefers(rival.student, rival.id, s.student, s.application.ID):
			counted.WonOnTieRule = true
		default:
			counted.Weaker++
		}
	}
	return counted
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
