package admissions

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/store"
)

// Unpublished is the outcome of Unpublish.
type Unpublished struct {
	Round, Shown int32 // that was taken back, and that students see now, or 0
	Void         []VoidAnswer
	Mails        int
}

// VoidAnswer is an answer about a round that was taken back.
type VoidAnswer struct {
	Student    string
	Action     call.Action
	University call.University
}

// Unpublish takes back the last publication. Students see the one before, and have the answers that they gave to it.
func (s *Service) Unpublish(ctx context.Context, req Request, name, reason string) (Unpublished, error) {
	reason = strings.TrimSpace(reason)
	if err := call.CheckReason(reason); err != nil {
		return Unpublished{}, err
	}
	return changeCall(ctx, s.pool, req, name, func(tx *store.Tx, c store.Call) (u Unpublished, err error) {
		if u.Round = c.Online.Published.Round; u.Round == 0 {
			return Unpublished{}, NotPublishedError{name}
		}
		if err := tx.TakeBack(ctx, c, reason); err != nil {
			return Unpublished{}, err
		}
		entry := call.LogEntry{Action: call.LogUnpublish, Detail: fmt.Sprintf("round %d: %s", u.Round, reason)}
		if err := tx.Log(ctx, c, req.Actor, entry); err != nil {
			return Unpublished{}, err
		}
		if c, err = tx.Call(ctx, name); err != nil {
			return Unpublished{}, err
		}
		u.Shown = c.Online.Published.Round
		answered, err := voidAnswers(ctx, tx, c, req.Actor, &u)
		if err != nil {
			return Unpublished{}, err
		}
		placements, err := tx.Placements(ctx, c, u.Round, c.Everyone())
		if err != nil {
			return Unpublished{}, err
		}
		moved, err := withOtherSeat(ctx, tx, c, placements, u.Shown)
		if err != nil {
			return Unpublished{}, err
		}
		concerned := slices.Compact(slices.Sorted(slices.Values(append(moved, answered...))))
		u.Mails, err = queueMail(ctx, tx, c, call.TakenBackNotice, u.Round, concerned)
		return u, err
	})
}

// voidAnswers adds to u the answers about its round, and returns their students.
func voidAnswers(
	ctx context.Context, tx *store.Tx, c store.Call, actor string, u *Unpublished,
) (students []call.StudentNo, _ error) {
	stored, err := tx.Decisions(ctx, c, c.NextRound, c.Everyone())
	if err != nil {
		return nil, err
	}
	before, err := tx.Decisions(ctx, c, u.Round, c.Everyone())
	if err != nil {
		return nil, err
	}
	announced, err := tx.Placements(ctx, c, c.Announced().Round, c.Everyone())
	if err != nil {
		return nil, err
	}
	universities, err := tx.Universities(ctx, c, c.NextRound)
	if err != nil {
		return nil, err
	}
	choices, err := tx.Choices(ctx, c, slices.Collect(maps.Keys(before)))
	if err != nil {
		return nil, err
	}
	changed := store.DecisionsByStudent{}
	maps.Copy(changed, before)
	maps.Copy(changed, stored)
	for _, student := range slices.Sorted(maps.Keys(changed)) {
		var void []call.Decision
		changed[student], void = stored[student].Void(call.TakenBack{
			Round: u.Round, Before: before[student], Placement: announced.Of(student),
			Choices: choices[student], NextRound: c.NextRound,
		})
		for _, d := range void {
			students = append(students, student)
			u.Void = append(u.Void, VoidAnswer{Action: d.Action, University: universities.At(d.University)})
		}
	}
	ids, err := tx.IDLookup(ctx, c)(students)
	if err != nil {
		return nil, err
	}
	entries := make([]call.LogEntry, len(ids))
	for i, id := range ids {
		u.Void[i].Student = id
		entries[i] = call.LogEntry{
			Action: call.LogVoid, Student: id, University: u.Void[i].University.Code,
			Detail: fmt.Sprintf("%s, about round %d, which was taken back", u.Void[i].Action, u.Round),
		}
	}
	if err := tx.SaveDecisions(ctx, c, stored, changed); err != nil {
		return nil, err
	}
	return students, tx.Log(ctx, c, actor, entries...)
}
