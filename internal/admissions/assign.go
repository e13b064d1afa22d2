package admissions

import (
	"errors"
	"fmt"
	"strings"

	"erasmus/internal/allocation"
	"erasmus/internal/audit"
	"erasmus/internal/domain"
	"erasmus/internal/english"
)

type (
	// meritStream yields the students best first. Each one's application is in place by then.
	meritStream func(yield func(domain.StudentNo)) error
	// idLookup turns student numbers into ids.
	idLookup func([]domain.StudentNo) ([]string, error)
)

// ErrRefused marks a round that the rule does not allow as things stand.
var ErrRefused = errors.New("the round is refused")

// assign runs the engine over a stream, sets round.Placements, and returns the merit order.
func assign(round *domain.Round, students int, stream meritStream, ids idLookup) ([]domain.StudentNo, error) {
	engine := allocation.New(allocation.Round{
		Seats:     round.Universities.Seats(),
		Students:  students,
		Choices:   round.Applications.Choices,
		Standings: round.Standings,
		Previous:  round.Previous,
		Fresh:     round.Fresh,
		Released:  round.Released,
	})
	equalScores, lastScore := false, domain.NoScore
	err := stream(func(student domain.StudentNo) {
		score := round.Applications.Score(student)
		equalScores, lastScore = equalScores || score == lastScore, score
		engine.Add(student)
	})
	if err != nil {
		return nil, err
	}
	placements, overpromised := engine.Finish()
	if overpromised != nil {
		return nil, refuseOverpromised(round.Universities, overpromised)
	}
	round.Placements = placements
	if equalScores && round.Ties.Rule == domain.NoTieRule {
		return engine.Order(), refuseTies(round.Applications, engine.Order(), ids)
	}
	return engine.Order(), nil
}

func refuseOverpromised(universities domain.Universities, overpromised []allocation.Promises) error {
	var problems domain.Messages
	for _, p := range overpromised {
		u := universities.At(p.University)
		problems.Addf("%s has %s but has promised %d: %d pinned, %d accepted and %d held",
			u, english.Count(u.Seats, "seat"), p.Pins+p.Acceptances+p.Holds, p.Pins, p.Acceptances, p.Holds)
	}
	return fmt.Errorf("%w:\n%w\nraise the quota with `erasmus seats`, or free a seat: undo a pin, exclude a student who has accepted, or drop holds with --release STUDENT or --fresh", ErrRefused, problems.Err())
}

func refuseTies(applications *domain.Applications, order []domain.StudentNo, ids idLookup) error {
	const tiesNamed, studentsNamed = 10, 6
	var lines []string
	ties := 0
	for start, end := 0, 0; start < len(order); start = end {
		score, tiebreak := applications.Score(order[start]), applications.Tiebreak(order[start])
		for end++; end < len(order) && applications.Score(order[end]) == score && applications.Tiebreak(order[end]) == tiebreak; {
			end++
		}
		if end-start == 1 {
			continue
		}
		if ties++; ties > tiesNamed {
			continue
		}
		names, err := ids(order[start:min(end, start+studentsNamed)])
		if err != nil {
			return err
		}
		if more := end - start - len(names); more > 0 {
			names = append(names, fmt.Sprintf("%d more", more))
		}
		lines = append(lines, fmt.Sprintf("students %s are tied with score %s", english.Enumerate(names), score))
	}
	if ties == 0 {
		return nil
	}
	if ties > tiesNamed {
		lines = append(lines, "and "+english.Count(ties-tiesNamed, "more tie"))
	}
	return fmt.Errorf("%w, since it needs a tie rule:\n%s\nchoose --ties order (whoever was imported first) or --ties lottery --seed TEXT",
		ErrRefused, strings.Join(lines, "\n"))
}

// mustPassAudit stands between the engine and anyone's results.
func mustPassAudit(round *domain.Round, ids idLookup) error {
	verdicts, err := wordFindings(audit.Check(round), ids)
	if err != nil {
		return err
	}
	for _, verdict := range verdicts {
		if !verdict.Holds {
			return fmt.Errorf("the result failed its audit and was discarded; this is a fault in erasmus, please report it\nproperty %d: %s\n%s",
				verdict.Number, verdict.Property, strings.Join(verdict.Examples, "\n"))
		}
	}
	return nil
}
