package admissions

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// Recorded is an answer, a pin or an exclusion as it was applied.
type Recorded struct {
	Student    string
	Action     call.Action
	University call.University // for an answer, the student's seat in the latest round, if any
	Undone     bool
	Changed    bool // false if it was already so
	Caveats    []call.Caveat
}

// DecideOptions goes with a list of entries.
type DecideOptions struct {
	InputPaths []string // of the file that the list came from
	DryRun     bool
}

// RefusedEntryError says which entry of a list a refusal is about.
type RefusedEntryError struct {
	Index int
	Err   error
}

func (e RefusedEntryError) Error() string { return e.Err.Error() }
func (e RefusedEntryError) Unwrap() error { return e.Err }

// Decide records answers, pins and exclusions. If any entry is bad, it records none, and its error has a
// RefusedEntryError for each.
func (s *Service) Decide(
	ctx context.Context, req Request, name string, entries []call.Entry, opts DecideOptions,
) ([]Recorded, error) {
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) ([]Recorded, error) {
		list, err := loadEntryList(ctx, tx, c, entries)
		if err != nil {
			return nil, err
		}
		var problems refusal.List
		recorded := make([]Recorded, len(entries))
		for i, entry := range entries {
			if entry.Problem != nil {
				problems.Add(RefusedEntryError{i, entry.Problem})
				continue
			}
			if list.numbers[entry.Student] == call.None && list.numbers[entry.PlainID] != call.None {
				entry.Student = entry.PlainID
			}
			recorded[i], err = list.apply(entry)
			if err != nil {
				problems.Add(RefusedEntryError{i, entry.Place.Wrap(err)})
			}
		}
		if err := problems.Err(); err != nil {
			return nil, fmt.Errorf("%w\nnothing was recorded", err)
		}
		if opts.DryRun {
			tx.Discard()
			return recorded, nil
		}
		if err := tx.SaveDecisions(ctx, c, list.stored, list.changed); err != nil {
			return nil, err
		}
		if err := tx.AddInputPaths(ctx, c, opts.InputPaths); err != nil {
			return nil, err
		}
		return recorded, tx.Log(ctx, c, req.Actor, list.log...)
	})
}

// entryList applies entries in turn, in memory.
type entryList struct {
	call         store.Call
	universities call.Universities
	directory    *call.Directory

	// These cover the students that the entries name.
	numbers       map[string]call.StudentNo
	choices       map[call.StudentNo][]call.UniversityNo
	placements    call.Placements          // in the last round
	lastDecisions store.DecisionsByStudent // as the last round saw them
	stored        store.DecisionsByStudent

	changed store.DecisionsByStudent
	log     []call.LogEntry
	applied map[call.StudentNo]Recorded // the answers and pins so far
}

func loadEntryList(ctx context.Context, tx *store.Tx, c store.Call, entries []call.Entry) (*entryList, error) {
	l := &entryList{call: c, changed: store.DecisionsByStudent{}, applied: map[call.StudentNo]Recorded{}}
	var err error
	l.universities, err = tx.Universities(ctx, c, c.NextRound)
	if err != nil {
		return nil, err
	}
	l.directory = call.NewDirectory(l.universities)

	ids := make([]string, 0, len(entries))
	for _, entry := range entries {
		ids = append(ids, entry.Student)
		if entry.PlainID != "" {
			ids = append(ids, entry.PlainID)
		}
	}
	l.numbers, err = tx.FindStudents(ctx, c, ids)
	if err != nil || len(l.numbers) == 0 {
		return l, err
	}
	students := slices.Sorted(maps.Values(l.numbers))
	concerned := store.StudentRange{First: students[0], Last: students[len(students)-1]}

	l.choices, err = tx.Choices(ctx, c, students)
	if err != nil {
		return nil, err
	}
	l.placements, err = tx.Placements(ctx, c, c.LastRound(), concerned)
	if err != nil {
		return nil, err
	}
	l.lastDecisions, err = tx.Decisions(ctx, c, c.LastRound(), concerned)
	if err != nil {
		return nil, err
	}
	l.stored, err = tx.Decisions(ctx, c, c.NextRound, concerned)
	return l, err
}

func (l *entryList) apply(entry call.Entry) (Recorded, error) {
	student, known := l.numbers[entry.Student]
	if !known {
		return Recorded{}, call.UnknownStudentError{Call: l.call.Name, Student: entry.Student}
	}
	university := call.UniversityNo(call.None)
	if entry.University != "" {
		found, err := l.directory.Find(entry.University)
		if err != nil {
			return Recorded{}, err
		}
		university = found
	}
	effect, err := call.Decide(l.situation(student, entry.Student), entry, university)
	if err != nil {
		return Recorded{}, err
	}
	recorded := Recorded{
		Student: entry.Student, Action: entry.Action, University: effect.University,
		Undone: entry.Undo, Changed: len(effect.Log) > 0, Caveats: effect.Caveats,
	}

	// A student has one answer and one pin, and the order of a list's rows must not choose between two.
	if !entry.Undo && entry.Action != call.Exclude {
		earlier, repeated := l.applied[student]
		if repeated && (earlier.Action != recorded.Action || earlier.University != recorded.University) {
			return Recorded{}, call.EntryError{
				Why: call.ContradictsEarlierEntry, Student: entry.Student,
				Action: entry.Action, University: effect.University,
			}
		}
		l.applied[student] = recorded
	}
	l.changed[student] = effect.Decisions
	l.log = append(l.log, effect.Log...)
	return recorded, nil
}

func (l *entryList) situation(student call.StudentNo, id string) call.Situation {
	decisions, changed := l.changed[student]
	if !changed {
		decisions = l.stored[student]
	}
	return call.Situation{
		Student: id, Choices: l.choices[student], Decisions: decisions, Universities: l.universities,
		LastRound: l.call.LastRound(), Placement: l.placements.Of(student),
		PinInLastRound: l.lastDecisions[student].Standing().Pinned,
	}
}
