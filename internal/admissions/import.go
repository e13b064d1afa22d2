package admissions

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/usertext"
)

// ImportOptions says where an Input goes.
type ImportOptions struct {
	Call    string      // to create or amend; empty for a call named after the file
	Ties    domain.Ties // that the caller is about to allocate with
	Replace bool
	DryRun  bool
}

// Imported is what an import did, or in a dry run would do.
type Imported struct {
	Call                   string
	Created                bool
	Universities, Students Tally
	Withdrawn              int
	Changes                domain.Messages // quotas first
	Warnings               domain.Messages
}

// Tally counts the rows of a file by their effect.
type Tally struct{ Added, Changed, Unchanged int }

// Import stores an input as a new call or merges it into a stored one, wholly or not at all.
func (s *Service) Import(ctx context.Context, input *domain.Input, opts ImportOptions) (*Imported, error) {
	digest := digestOf(input)
	return write(ctx, s, func(tx *session) (*Imported, error) {
		wanted := db.CallCreateParams{Name: opts.Call, NamedAfter: opts.Call, FromTable: input.FromTable, InputDigest: digest}
		if opts.Call == "" {
			wanted.NamedAfter = nameAfter(input.File)
		}
		if err := tx.lock(ctx, wanted.NamedAfter); err != nil {
			return nil, err
		}
		if opts.Call == "" {
			var err error
			if wanted.Name, err = tx.chooseName(ctx, wanted.NamedAfter, digest, opts.Ties); err != nil {
				return nil, err
			}
		}

		imported := &Imported{Call: wanted.Name}
		c, err := tx.getCall(ctx, wanted.Name)
		switch {
		case errors.Is(err, ErrNoSuchCall):
			c, err = tx.create(ctx, wanted, input, opts, imported)
		case err == nil && opts.Call == "":
			imported.Universities.Unchanged, imported.Students.Unchanged = input.Listed, input.Applications.Len()
		case err == nil:
			err = c.amend(ctx, input, opts, imported)
		}
		if err != nil || opts.DryRun {
			return imported, err
		}
		if err := tx.queries.CallAddInputPaths(ctx, notNull(input.Paths), c.ID); err != nil {
			return nil, err
		}
		return imported, tx.queries.LastImportSet(ctx, s.actor, c.ID)
	})
}

func (s *session) create(ctx context.Context, wanted db.CallCreateParams, input *domain.Input, opts ImportOptions, imported *Imported) (*call, error) {
	if input.Listed < len(input.Universities) || !input.Columns.Score || !input.Columns.Choices {
		return nil, fmt.Errorf("call %s was deleted while %s was being read; import it again", wanted.Name, input.File)
	}
	students := input.Applications.Len()
	imported.Created, imported.Universities.Added, imported.Students.Added = true, input.Listed, students
	if opts.DryRun {
		return nil, nil
	}

	if !input.FromTable {
		wanted.Positional = int32(students)
	}
	if err := s.queries.CallCreate(ctx, wanted); err != nil {
		return nil, err
	}
	c, err := s.getCall(ctx, wanted.Name)
	if err != nil {
		return nil, err
	}
	if err := s.queries.CallSetKeptColumns(ctx, notNull(input.Columns.Kept), c.ID); err != nil {
		return nil, err
	}
	if err := c.storeUniversities(ctx, input.Universities, upTo(input.Listed)); err != nil {
		return nil, err
	}
	if err := c.storeFirstApplications(ctx, input.Applications); err != nil {
		return nil, err
	}
	detail := fmt.Sprintf("%s: %s, %s", printableName(input), english.Count(students, "student"), english.Count(input.Listed, "university"))
	return c, c.log(ctx, append([]change{{action: actionImport, detail: detail}}, skippedRows(input)...)...)
}

func printableName(input *domain.Input) string { return usertext.OneLine(filepath.Base(input.File)) }

func skippedRows(input *domain.Input) []change {
	changes := make([]change, len(input.Skipped))
	for i, row := range input.Skipped {
		changes[i] = change{action: actionSkip, student: row.Student, detail: usertext.OneLine(row.Problem)}
	}
	return changes
}

func upTo(count int) []int32 {
	numbers := make([]int32, count)
	for i := range numbers {
		numbers[i] = int32(i + 1)
	}
	return numbers
}
