package admissions_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"erasmus/internal/admissions"
	"erasmus/internal/domain"
	"erasmus/internal/postgres/dbtest"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

// season does the same random things to a stored call and to the model.
type season struct {
	model
	t         *testing.T
	random    *rand.Rand
	pool      *pgxpool.Pool
	service   *admissions.Service
	call      string
	fromTable bool
}

func TestRandomSeasonsAgreeWithTheModel(t *testing.T) {
	t.Parallel()
	pool := dbtest.Open(t, dbtest.URL(t))
	for seed := range uint64(20) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			s := &season{
				t: t, random: rand.New(rand.NewPCG(seed, 4)), pool: pool, service: admissions.New(pool, "tester", admissions.Events{}),
				call: t.Name(), fromTable: seed%2 == 0,
			}
			s.begin(seed)
			for range 60 {
				steps := []func(){s.decide, s.decide, s.decide, s.decide, s.setSeats, s.amend, s.allocate}
				steps[s.random.IntN(len(steps))]()
			}
			for round := range int32(len(s.rounds)) {
				s.checkRound(round + 1)
			}
		})
	}
}

func (s *season) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *season) anyone() *student { return s.students[s.random.IntN(len(s.students))] }

func (s *season) anywhere() domain.UniversityNo {
	return 1 + s.random.Int32N(int32(len(s.universities)))
}

func (s *season) addUniversity() {
	s.universities = append(s.universities, domain.University{Code: fmt.Sprint("U", len(s.universities)), Seats: s.random.Int32N(4)})
}

func (s *season) addStudent() {
	id := strconv.Itoa(len(s.students) + 1)
	if s.fromTable {
		id = "00" + id
	}
	s.students = append(s.students, &student{id: id})
	s.reapply(s.students[len(s.students)-1])
}

func (s *season) reapply(applicant *student) {
	applicant.score, applicant.tiebreak, applicant.choices = domain.Score(s.random.IntN(8))*domain.Point/4, domain.NoScore, nil
	if s.fromTable && s.random.IntN(3) == 0 {
		applicant.tiebreak = domain.Score(s.random.IntN(2))
	}
	for _, i := range s.random.Perm(len(s.universities))[:s.random.IntN(len(s.universities)+1)] {
		applicant.choices = append(applicant.choices, domain.UniversityNo(i+1))
	}
}

func (s *season) input() *domain.Input {
	input := &domain.Input{
		File: "file", FromTable: s.fromTable, Universities: s.universities, Listed: len(s.universities),
		Applications: domain.NewApplications(0), Columns: domain.Columns{Score: true, Choices: true, Tiebreak: s.fromTable},
	}
	for _, a := range s.students {
		input.Applications.Add(domain.Application{ID: a.id, Score: a.score, Tiebreak: a.tiebreak, Choices: a.choices})
	}
	return input
}

func (s *season) store() {
	_, err := s.service.Import(s.t.Context(), s.input(), admissions.ImportOptions{Call: s.call})
	s.must(err)
}

// begin also holds Solve to the first stored round.
func (s *season) begin(seed uint64) {
	s.ties = []domain.Ties{{Rule: domain.ByOrder}, {Rule: domain.ByLottery, Seed: "σπόρος"}, {Rule: domain.ByLottery, Seed: "'"}}[seed%3]
	for range 4 {
		s.addUniversity()
	}
	students := 8
	if seed%10 >= 8 {
		students = 199 // so that late applicants start a new page of placements
	}
	for range students {
		s.addStudent()
	}
	s.store()
	s.allocate()

	solved, _, err := admissions.Solve(s.input(), s.ties)
	s.must(err)
	s.must(s.service.Export(s.t.Context(), s.call, 1, func(stored *domain.Result) error {
		if !slices.Equal(stored.Placements, solved.Placements) {
			return fmt.Errorf("solve gives %v, and the first round %v", solved.Placements, stored.Placements)
		}
		return nil
	}))
}

func (s *season) amend() {
	changes := []func(){s.addStudent, s.addUniversity, func() { s.reapply(s.anyone()) }, func() { s.reapply(s.anyone()) }}
	changes[s.random.IntN(len(changes))]()
	s.store()
}

func (s *season) setSeats() {
	university := &s.universities[s.anywhere()-1]
	university.Seats = 1 + s.random.Int32N(4)
	_, err := s.service.SetSeats(s.t.Context(), s.call, university.Code, university.Seats)
	s.must(err)
}

func (s *season) decide() {
	actions := []domain.Action{domain.Accept, domain.Accept, domain.Wait, domain.Decline, domain.Withdraw, domain.Pin, domain.Exclude, domain.Exclude}
	applicant, university := s.anyone(), s.anywhere()
	entry := domain.Entry{Student: applicant.id, Action: actions[s.random.IntN(len(actions))]}
	undo := false
	if !entry.Action.IsAnswer() {
		if undo = s.random.IntN(2) == 0; applicant.seat != domain.None && s.random.IntN(2) == 0 {
			university = applicant.seat
		}
		entry.University, entry.Reason = s.universities.At(university).Code, "a reason"
	}
	_, err := s.service.Decide(s.t.Context(), s.call, []domain.Entry{entry}, admissions.DecideOptions{Undo: undo})
	if allowed := applicant.decide(entry.Action, university, undo); allowed != (err == nil) {
		s.t.Fatalf("%+v, undo %t: the model allows it: %t, but got %v", entry, undo, allowed, err)
	}
}

func (s *season) allocate() {
	opts := admissions.AllocateOptions{Ties: s.ties, Fresh: s.random.IntN(6) == 0}
	var released *student
	if s.random.IntN(4) == 0 {
		released = s.anyone()
		opts.Release = []string{released.id}
	}
	allocated, err := s.service.Allocate(s.t.Context(), s.call, opts)
	if !s.model.allocate(opts.Fresh, released) {
		if !errors.Is(err, admissions.ErrRefused) {
			s.t.Fatalf("the model refuses the round, but got %v", err)
		}
		return
	}
	s.must(err)
	if !allocated.Unchanged {
		s.rounds = append(s.rounds, s.views())
	}
	s.compare(allocated.Round, s.views())

	again, err := s.service.Allocate(s.t.Context(), s.call, opts)
	if s.must(err); !again.Unchanged {
		s.t.Fatalf("repeating round %d with %+v stored another", allocated.Round, opts)
	}
}

func (s *season) compare(round int32, want views) {
	s.t.Helper()
	for query, want := range map[string][]string{
		`SELECT format('%s %s %s %s %s %s', student, score, rank, university, coalesce(choice, 0), status)
		 FROM report.placements WHERE call = $1 AND round = $2 ORDER BY rank`: want.placements,
		`SELECT format('%s %s %s %s %s %s %s %s %s', university, seats, placed, vacant, first_score, last_score, applicants, first_choices, waiting)
		 FROM report.cutoffs WHERE call = $1 AND round = $2 ORDER BY length(university), university`: want.cutoffs,
		`SELECT format('%s %s %s %s', university, position, student, score)
		 FROM report.waiting WHERE call = $1 AND round = $2 ORDER BY length(university), university, position`: want.waiting,
	} {
		rows, _ := s.pool.Query(s.t.Context(), query, s.call, round)
		got, err := pgx.CollectRows(rows, pgx.RowTo[string])
		if s.must(err); !slices.Equal(got, want) {
			s.t.Fatalf("round %d: %s\ngot  %q\nwant %q", round, query, got, want)
		}
	}
}

// checkRound looks at an old round after all that has happened since.
func (s *season) checkRound(round int32) {
	want := s.rounds[round-1]
	s.compare(round, want)
	verified, err := s.service.Verify(s.t.Context(), s.call, round)
	if s.must(err); !verified.Holds() {
		s.t.Errorf("round %d: %+v", round, verified)
	}

	id := s.students[s.random.IntN(len(want.placements))].id
	explanation, err := s.service.Explain(s.t.Context(), s.call, id, round)
	s.must(err)
	for _, choice := range explanation.Choices {
		row := fmt.Sprintf("%s %d %s %s", choice.University.Code, choice.Position, id, explanation.Application.Score)
		if slices.Contains(want.waiting, row) != (choice.Outcome == admissions.Full) {
			s.t.Errorf("round %d: student %s is told %+v, but the waiting lists are %q", round, id, choice, want.waiting)
		}
		if choice.Outcome == admissions.Full && choice.LastScore >= 0 && choice.LastScore <= explanation.Application.Score && choice.Reason == "" {
			s.t.Errorf("round %d: student %s reached the cut-off and is given no reason: %+v", round, id, choice)
		}
	}
}
