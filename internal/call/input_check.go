package call

import (
	"fmt"
	"hash/maphash"
	"unicode/utf8"

	"erasmus/internal/refusal"
)

// Check refuses an input with anything that no call may hold. Readers find the same problems earlier, where
// they can point at the cell, but every use case asks here.
func (in *Input) Check() error {
	var problems refusal.List
	in.checkUniversities(&problems)
	in.checkScoresAndChoices(&problems)
	if in.FromTable {
		in.checkTexts(&problems)
	}
	return problems.Err()
}

func (in *Input) checkUniversities(problems *refusal.List) {
	seen := make(map[string]bool, len(in.Universities))
	for _, university := range in.Universities {
		err := CheckCode(university.Code)
		if seen[university.Code] {
			err = ErrRepeated
		}
		seen[university.Code] = true
		switch {
		case err != nil:
			problems.Add(InvalidError{CodeField, university.Code, err})
		case !isText(university.Name):
			problems.Add(InvalidError{TextField, university.Code, ErrNotText})
		case CheckSeats(int64(university.Seats)) != nil:
			problems.Add(InvalidError{SeatsField, university.Code, ErrSeatsRange})
		}
	}
}

func (in *Input) checkScoresAndChoices(problems *refusal.List) {
	all := in.Applications
	lastChosenBy := make([]StudentNo, len(in.Universities)+1)
	for student := StudentNo(1); int(student) <= all.Len(); student++ {
		if in.Columns.Score && !all.Score(student).inRange() {
			problems.Add(InvalidError{ScoreField, all.ID(student), ErrScoreRange})
		}
		if tiebreak := all.Tiebreak(student); tiebreak != NoScore && !tiebreak.inRange() {
			problems.Add(InvalidError{TiebreakField, all.ID(student), ErrScoreRange})
		}
		choices := all.Choices(student)
		if len(choices) > MaxChoices {
			problems.Add(InvalidError{ChoicesField, all.ID(student), ErrTooManyChoices})
			continue
		}
		for _, university := range choices {
			switch {
			case university < 1 || int(university) >= len(lastChosenBy):
				problems.Add(InvalidError{ChoicesField, all.ID(student), ErrUnknownChoice})
			case lastChosenBy[university] == student:
				problems.Add(RepeatedChoiceError{all.ID(student), in.Universities.At(university)})
			default:
				lastChosenBy[university] = student
			}
		}
	}
}

func (in *Input) checkTexts(problems *refusal.List) {
	for _, header := range in.Columns.Kept {
		if !isText(header) {
			problems.Add(InvalidError{TextField, header, ErrNotText})
		}
	}
	all := in.Applications
	ids := newIDSet(all)
	for student := StudentNo(1); int(student) <= all.Len(); student++ {
		if !all.hasText(student) {
			problems.Add(InvalidError{Field: IDField, Err: ErrEmpty})
			continue
		}
		id := all.ID(student)
		idErr, isNew := CheckID(id), ids.add(student, id)
		switch {
		case idErr != nil:
			problems.Add(InvalidError{IDField, id, idErr})
		case !isNew:
			problems.Add(InvalidError{IDField, id, ErrRepeated})
		case student == all.withNUL || !utf8.ValidString(all.texts[student]):
			problems.Add(InvalidError{TextField, id, ErrNotText})
		}
	}
}

// idSet is a hash table of students by id. It takes 12 bytes a student, where a map would take about 50.
type idSet struct {
	all   *Applications
	seed  maphash.Seed
	slots []StudentNo
}

func newIDSet(all *Applications) *idSet {
	return &idSet{all: all, seed: maphash.MakeSeed(), slots: make([]StudentNo, 3*all.Len())}
}

// add reports false if an earlier student has the same id.
func (s *idSet) add(student StudentNo, id string) bool {
	size := uint64(len(s.slots))
	slot := maphash.String(s.seed, id) % size
	for ; s.slots[slot] != None; slot = (slot + 1) % size {
		if s.all.ID(s.slots[slot]) == id {
			return false
		}
	}
	s.slots[slot] = student
	return true
}

// RepeatedChoiceError is a university that comes twice among a student's choices.
type RepeatedChoiceError struct {
	Student    string
	University University
}

func (e RepeatedChoiceError) Error() string {
	return fmt.Sprintf("student %s has chosen %s twice; keep the higher choice", e.Student, e.University)
}

// Kind is refusal.Invalid.
func (RepeatedChoiceError) Kind() refusal.Kind { return refusal.Invalid }
