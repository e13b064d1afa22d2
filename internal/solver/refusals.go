package solver

import (
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/allocation"
	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/english"
	"erasmus/internal/refusal"
)

// ErrRefused is what OverpromisedError and TiedError both are.
var ErrRefused = refusal.New(refusal.Conflict, "the round is refused")

// OverpromisedError refuses a round in which pins, acceptances and holds need more seats than there are.
type OverpromisedError struct{ Universities capped.List[Promises] }

// Promises counts the seats of a university that a round may not take away.
type Promises struct {
	University               call.University
	Pins, Acceptances, Holds int32
}

func (e OverpromisedError) Error() string {
	lines := e.Universities.Lines(func(p Promises) string {
		return fmt.Sprintf("%s has %s but has promised %d: %d pinned, %d accepted and %d held",
			p.University, english.Count(p.University.Seats, "seat"),
			p.Pins+p.Acceptances+p.Holds, p.Pins, p.Acceptances, p.Holds)
	})
	return fmt.Sprintf("%v:\n%s", ErrRefused, strings.Join(lines, "\n"))
}

func (OverpromisedError) Unwrap() error { return ErrRefused }

// Kind is refusal.Conflict.
func (OverpromisedError) Kind() refusal.Kind { return refusal.Conflict }

func refuseOverpromised(universities call.Universities, overpromised []allocation.Promises) error {
	var refused OverpromisedError
	for _, p := range overpromised {
		refused.Universities.Add(Promises{universities.At(p.University), p.Pins, p.Acceptances, p.Holds})
	}
	return refused
}

// TiedError refuses a round that has ties but no tie rule.
type TiedError struct {
	Scoring  call.Scoring
	Ties     []Tie // the first few
	MoreTies int
}

// Tie is some students who have the same score and tie-break value.
type Tie struct {
	Score        call.Score
	Students     []string // the first few ids
	MoreStudents int
}

func (e TiedError) Error() string {
	lines := []string{ErrRefused.Error() + ", since it needs a tie rule:"}
	for _, tie := range e.Ties {
		students := slices.Clip(tie.Students)
		if tie.MoreStudents > 0 {
			students = append(students, fmt.Sprintf("%d more", tie.MoreStudents))
		}
		with := map[call.Scoring]string{
			call.ByScore: "with score " + tie.Score.String(), call.ByRank: "at rank " + tie.Score.String(),
			call.Unscored: "without scores",
		}
		lines = append(lines, fmt.Sprintf("students %s are tied %s", english.Enumerate(students), with[e.Scoring]))
	}
	if e.MoreTies > 0 {
		lines = append(lines, "and "+english.Count(e.MoreTies, "more tie"))
	}
	return strings.Join(lines, "\n")
}

func (TiedError) Unwrap() error { return ErrRefused }

// Kind is refusal.Conflict.
func (TiedError) Kind() refusal.Kind { return refusal.Conflict }

// refuseTies returns nil if tie-break values settle all equal scores.
func refuseTies(round *call.Round, order []call.StudentNo, lookUpIDs call.IDLookup) error {
	const tiesNamed, studentsNamed = 10, 6
	all, refused := round.Applications, TiedError{Scoring: round.Scoring}
	for len(order) > 0 {
		score, tiebreak := all.Score(order[0]), all.Tiebreak(order[0])
		tied := 1
		for tied < len(order) && all.Score(order[tied]) == score && all.Tiebreak(order[tied]) == tiebreak {
			tied++
		}
		switch {
		case tied == 1:
		case len(refused.Ties) == tiesNamed:
			refused.MoreTies++
		default:
			ids, err := lookUpIDs(order[:min(tied, studentsNamed)])
			if err != nil {
				return err
			}
			refused.Ties = append(refused.Ties, Tie{Score: score, Students: ids, MoreStudents: tied - len(ids)})
		}
		order = order[tied:]
	}
	if refused.Ties == nil {
		return nil
	}
	return refused
}
