package admissions

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/english"
)

// Outcome is what became of one choice.
type Outcome string

// The outcomes.
const (
	Placed   Outcome = "placed"
	Full     Outcome = "full"
	Declined Outcome = "declined"
	Excluded Outcome = "excluded"
	Lower    Outcome = "lower"  // below the seat that the student got
	Passed   Outcome = "passed" // the student had accepted, was pinned or had withdrawn
)

// Explanation is why a student has their result. It holds nothing that identifies anyone else.
type Explanation struct {
	Round       int32
	Students    int32
	Application domain.Application
	Placement   domain.Placement
	Seat        domain.University
	Choices     []ExplainedChoice // then the seat, if it is not among them
	Lost        *LostSeat
}

// LostSeat is a seat of the round before that the student no longer has, for a reason that no choice shows.
type LostSeat struct {
	University domain.University
	Why        string // follows "because"
}

// ExplainedChoice is one line of an Explanation.
type ExplainedChoice struct {
	Choice     int32 // 0 for a seat outside the list
	University domain.University
	Outcome    Outcome
	LastScore  domain.Score
	Position   int32  // on the waiting list, or 0
	Reason     string // the office's own words, or what decided the matter besides the score
}

// Explain says, choice by choice, why a student has their result in a round.
func (s *Service) Explain(ctx context.Context, name, id string, number int32) (*Explanation, error) {
	return readRound(ctx, s, name, number, func(c *call, round db.Round) (*Explanation, error) {
		numbers, err := c.findStudents(ctx, []string{id})
		student := numbers[id]
		switch {
		case err != nil:
			return nil, err
		case student == domain.None:
			return nil, c.unknownStudent(id)
		case student > round.Students:
			return nil, fmt.Errorf("student %s applied after round %d, so it has no result for them; a later round will", id, round.Round)
		}

		e := &explainer{student: student, ties: tiesOf(round.Ties, round.Seed), Explanation: Explanation{Round: round.Round, Students: round.Students}}
		if err := e.loadOwn(ctx, c); err != nil {
			return nil, err
		}
		concerned := e.Application.Choices
		if e.Placement.University != domain.None && e.Placement.Choice == 0 {
			concerned = append(slices.Clip(concerned), e.Placement.University)
		}
		if !e.universities.HasAll(concerned) || !e.universities.Has(e.previous.University) {
			return nil, c.damagedf("student %s has an unknown university", id)
		}
		if err := e.loadOthers(ctx, c, concerned); err != nil {
			return nil, err
		}
		e.Seat = e.universities.At(e.Placement.University)
		for i, university := range concerned {
			e.Choices = append(e.Choices, e.explain(int32(i+1), university))
		}
		e.Lost = e.lostSeat(round)
		return &e.Explanation, nil
	})
}

type explainer struct {
	Explanation
	student      domain.StudentNo
	ties         domain.Ties
	universities domain.Universities
	ledger       *ledger
	previous     domain.Placement
	cutoffs      map[domain.UniversityNo]db.CutoffListForStudentRow
	rivals       map[domain.UniversityNo]db.PlacementListRivalsRow
}

func (e *explainer) loadOwn(ctx context.Context, c *call) (err error) {
	only := span{e.student, e.student}
	if e.universities, err = c.loadUniversities(ctx, e.Round); err != nil {
		return err
	}
	if e.ledger, err = c.loadLedger(ctx, e.Round, only); err != nil {
		return err
	}
	placements, err := c.loadPlacements(ctx, e.Round, only)
	if err != nil {
		return err
	}
	e.Placement = placements[e.student]
	if placements, err = c.loadPlacements(ctx, e.Round-1, only); err != nil {
		return err
	} else if placements != nil {
		e.previous = placements[e.student]
	}
	return c.eachApplication(ctx, e.Round, only, func(_ domain.StudentNo, application domain.Application) error {
		e.Application = application
		return nil
	})
}

func (e *explainer) loadOthers(ctx context.Context, c *call, universities []domain.UniversityNo) error {
	cutoffs, err := c.queries.CutoffListForStudent(ctx, db.CutoffListForStudentParams{
		CallID: c.ID, Round: e.Round, StudentNo: e.student, UniversityNos: universities,
	})
	if err != nil {
		return err
	}
	rivals, err := c.queries.PlacementListRivals(ctx, db.PlacementListRivalsParams{
		CallID: c.ID, Round: e.Round, UniversityNos: universities,
		Rank: e.Placement.Rank, Score: int64(e.Application.Score), Tiebreak: int64(e.Application.Tiebreak),
	})
	e.cutoffs, e.rivals = map[domain.UniversityNo]db.CutoffListForStudentRow{}, map[domain.UniversityNo]db.PlacementListRivalsRow{}
	for _, row := range cutoffs {
		e.cutoffs[row.UniversityNo] = row
	}
	for _, row := range rivals {
		e.rivals[row.UniversityNo] = row
	}
	return err
}

func (e *explainer) explain(choice int32, university domain.UniversityNo) ExplainedChoice {
	cutoff := e.cutoffs[university]
	line := ExplainedChoice{Choice: choice, University: e.universities.At(university), LastScore: scoreOf(cutoff.LastScore), Position: cutoff.Position}
	exclusion, excluded := e.ledger.find(e.student, isAt(domain.Exclude, university))
	switch p := e.Placement; {
	case university == p.University:
		pin, _ := e.ledger.find(e.student, isAt(domain.Pin, university))
		line.Outcome, line.Choice, line.Reason = Placed, int32(p.Choice), pin.reason
	case excluded:
		line.Outcome, line.Reason = Excluded, exclusion.reason
	case e.ledger.has(e.student, isAt(domain.Decline, university)):
		line.Outcome = Declined
	case p.Choice > 0 && choice > int32(p.Choice):
		line.Outcome = Lower
	case competes(p):
		line.Outcome, line.Reason = Full, e.besidesScore(e.rivals[university])
	default:
		line.Outcome = Passed
	}
	return line
}

func (e *explainer) lostSeat(round db.Round) *LostSeat {
	seat, choices := e.previous.University, e.Application.Choices
	strike, struck := e.ledger.find(e.student, strikes(seat))
	chosen := slices.Contains(choices, seat)
	var why string
	switch {
	case seat == domain.None, seat == e.Placement.University, !competes(e.Placement), movedUp(choices, seat, e.Placement), struck && chosen:
		return nil
	case strike.action == domain.Decline:
		why = "you declined it"
	case struck:
		why = "the office excluded it for you. The reason given: " + strike.reason
	case e.previous.Status == domain.Pinned:
		why = "the office took back its decision to give it to you"
	case !chosen:
		why = "it is no longer among your choices"
	case round.Fresh:
		why = "the office ran this round afresh, without earlier offers"
	default:
		why = "the office released that offer"
	}
	return &LostSeat{University: e.universities.At(seat), Why: why}
}

// besidesScore names what would otherwise make a cut-off look like an error.
func (e *explainer) besidesScore(rivals db.PlacementListRivalsRow) string {
	var reasons []string
	if rivals.Pinned > 0 {
		reasons = append(reasons, "the office pinned "+english.Count(rivals.Pinned, "student")+" there by its own decision")
	}
	if rivals.Weaker > 0 {
		reasons = append(reasons, english.Count(rivals.Weaker, "student")+" ranked lower kept a seat from an earlier offer")
	}
	switch {
	case rivals.Level > 0:
		reasons = append(reasons, "a tie at the same score was settled by "+e.ties.String())
	case rivals.SameScore > 0:
		reasons = append(reasons, "a tie at the same score was settled by the tie-break value")
	}
	return strings.Join(reasons, "; ")
}
