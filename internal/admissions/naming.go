package admissions

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"erasmus/internal/domain"
)

func nameAfter(file string) string {
	base := filepath.Base(file)
	name := strings.TrimSpace(strings.TrimSuffix(base, filepath.Ext(base)))
	if domain.CheckID(name) != nil {
		return "erasmus"
	}
	return name
}

// chooseName locks and returns the name of a call that holds exactly this
// input, or else a free name. The caller has locked base, and locks are only
// ever taken from a name to a longer one, so they cannot deadlock.
func (s *session) chooseName(ctx context.Context, base string, digest []byte, ties domain.Ties) (string, error) {
	for locked := ""; ; {
		name, err := s.proposeName(ctx, base, digest, ties)
		if err != nil || name == locked || name == base {
			return name, err
		}
		// Someone may have changed that call, or taken the name, before we got its lock. So look again.
		if err := s.lock(ctx, name); err != nil {
			return "", err
		}
		locked = name
	}
}

func (s *session) proposeName(ctx context.Context, base string, digest []byte, ties domain.Ties) (string, error) {
	related, err := s.queries.CallListNamedAfter(ctx, base)
	if err != nil {
		return "", err
	}
	reusable := ""
	for _, c := range related {
		if slices.ContainsFunc(c.Actions, isDecision) {
			return "", fmt.Errorf("call %s already has answers, pins or exclusions, so its season is under way; "+
				"amend it with --call %[1]s, or start another with --call NEW-NAME", c.Name)
		}
		unchanged := !slices.Contains(c.Actions, actionAmend) && !slices.Contains(c.Actions, actionSeats)
		if unchanged && bytes.Equal(c.InputDigest, digest) && (c.Ties == "" || tiesOf(c.Ties, c.Seed) == ties) {
			reusable = c.Name
		}
	}
	if reusable != "" {
		return reusable, nil
	}
	taken, err := s.queries.ReportCallNames(ctx)
	name := base
	for n := 2; slices.Contains(taken, name); n++ {
		name = fmt.Sprintf("%s-%d", base, n)
	}
	return name, err
}

func isDecision(logged string) bool {
	action := domain.Action(logged)
	return action.IsAnswer() || action == domain.Pin || action == domain.Exclude
}

// digestOf identifies an input by what it says, however its file was saved.
// Stored calls carry it: changing it only stops them from being reused.
func digestOf(input *domain.Input) []byte {
	hash := sha256.New()
	var pending []byte
	number := func(n int64) { pending = binary.AppendVarint(pending, n) }
	texts := func(texts ...string) {
		number(int64(len(texts)))
		for _, text := range texts {
			number(int64(len(text)))
			pending = append(pending, text...)
		}
	}

	texts(input.Columns.Kept...)
	number(int64(len(input.Universities)))
	for _, university := range input.Universities {
		texts(university.Code, university.Name)
		number(int64(university.Seats))
	}
	number(int64(len(input.Skipped)))
	for _, row := range input.Skipped {
		texts(row.Student)
	}
	for student := range domain.StudentNo(input.Applications.Len()) {
		if input.FromTable {
			application := input.Applications.At(student + 1)
			texts(application.ID, application.Name)
			texts(application.Kept...)
			number(int64(application.Tiebreak))
		}
		number(int64(input.Applications.Score(student + 1)))
		for _, choice := range input.Applications.Choices(student + 1) {
			number(int64(choice))
		}
		number(domain.None)
		if len(pending) > 32<<10 {
			hash.Write(pending)
			pending = pending[:0]
		}
	}
	hash.Write(pending)
	return hash.Sum(nil)
}
