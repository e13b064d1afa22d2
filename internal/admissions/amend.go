package admissions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/usertext"
)

// amendment works out in memory what an input changes in a call.
type amendment struct {
	*call
	input    *domain.Input
	imported *Imported
	changes  []change

	universities        domain.Universities
	renumbered          []domain.UniversityNo // from the input's numbers to the call's
	touchedUniversities []domain.UniversityNo

	keptColumns domain.Headers
	keptAt      []int // from the input's kept columns to the call's

	stored          *domain.Applications
	inFile          []bool // by stored student
	touchedStudents []domain.StudentNo
	merged          *domain.Applications // in the order of touchedStudents
	ledger          *ledger
}

func (c *call) amend(ctx context.Context, input *domain.Input, opts ImportOptions, imported *Imported) error {
	switch {
	case !input.FromTable && c.FromTable:
		return fmt.Errorf("%s knows its students by position only, and call %s knows them by id; amend it with a table", input.File, c.Name)
	case opts.Replace && input.Applications.Len()+len(input.Skipped) == 0:
		return fmt.Errorf("%s lists no students, so --replace would withdraw them all; leave it out", input.File)
	}

	a := &amendment{call: c, input: input, imported: imported}
	if err := a.load(ctx); err != nil {
		return err
	}
	a.mergeUniversities()
	a.mergeKeptColumns()
	if err := a.mergeStudents(); err != nil {
		return err
	}
	if opts.Replace {
		if err := a.withdrawAbsent(); err != nil {
			return err
		}
	}
	if len(a.universities) > domain.MaxUniversities || int(c.students)+imported.Students.Added > domain.MaxStudents || len(a.keptColumns) > domain.MaxColumns {
		return fmt.Errorf("%s would take call %s past the limit of %d students, %d universities or %d columns; import it as a call of its own",
			input.File, c.Name, domain.MaxStudents, domain.MaxUniversities, domain.MaxColumns)
	}
	if opts.DryRun {
		return nil
	}
	return a.save(ctx)
}

func (a *amendment) load(ctx context.Context) (err error) {
	if a.universities, err = a.loadUniversities(ctx, a.nextRound); err != nil {
		return err
	}
	if a.ledger, err = a.loadLedger(ctx, a.nextRound, a.everyone()); err != nil {
		return err
	}
	a.stored = domain.NewApplications(int(a.students))
	return a.eachApplication(ctx, a.nextRound, a.everyone(), func(student domain.StudentNo, application domain.Application) error {
		a.stored.Put(student, application)
		return nil
	})
}

func (a *amendment) record(subject string, c change) {
	a.changes = append(a.changes, c)
	a.imported.Changes.Addf("%s: %s", subject, usertext.OneLine(usertext.Shorten(c.detail, 300)))
}

func (a *amendment) mergeUniversities() {
	byCode := make(map[string]domain.UniversityNo, len(a.universities))
	for i, university := range a.universities {
		byCode[university.Code] = domain.UniversityNo(i + 1)
	}
	tally := &a.imported.Universities
	a.renumbered = make([]domain.UniversityNo, len(a.input.Universities)+1)
	for i, university := range a.input.Universities {
		number, known := byCode[university.Code]
		if known && !a.input.FromTable {
			university.Name = a.universities.At(number).Name
		}
		var differences []string
		switch {
		case !known:
			a.universities = append(a.universities, university)
			number, differences = domain.UniversityNo(len(a.universities)), []string{"added with " + english.Count(university.Seats, "seat")}
			tally.Added++
		case i >= a.input.Listed:
		case university == a.universities.At(number):
			tally.Unchanged++
		default:
			differences = appendDifference(nil, "seats", fmt.Sprint(a.universities.At(number).Seats), fmt.Sprint(university.Seats))
			differences = appendDifference(differences, "name", a.universities.At(number).Name, university.Name)
			a.universities[number-1] = university
			tally.Changed++
		}
		a.renumbered[i+1] = number
		if differences != nil {
			a.touchedUniversities = append(a.touchedUniversities, number)
			a.record("university "+university.Code, change{action: actionAmend, university: university.Code, detail: strings.Join(differences, "; ")})
		}
	}
}

func appendDifference(differences []string, what, before, after string) []string {
	if before == after {
		return differences
	}
	return append(differences, fmt.Sprintf("%s %s → %s", what, cmp.Or(before, "(empty)"), cmp.Or(after, "(empty)")))
}

func (a *amendment) mergeKeptColumns() {
	a.keptColumns = slices.Clone(a.KeptColumns)
	for _, header := range a.input.Columns.Kept {
		if a.keptColumns.Index(header) < 0 {
			a.keptColumns.Claim(header)
			a.record("column "+usertext.Quote(header), change{action: actionAmend, detail: "new kept column " + header})
		}
		a.keptAt = append(a.keptAt, a.keptColumns.Index(header))
	}
}

func (a *amendment) save(ctx context.Context) error {
	if err := a.queries.CallSetKeptColumns(ctx, notNull(a.keptColumns), a.ID); err != nil {
		return err
	}
	if err := a.replaceUniversities(ctx, a.universities, a.touchedUniversities); err != nil {
		return err
	}
	err := a.queries.ApplicationRetire(ctx, db.ApplicationRetireParams{CallID: a.ID, NextRound: a.nextRound, StudentNos: a.touchedStudents})
	if err != nil {
		return err
	}
	if err := a.storeApplications(ctx, a.touchedStudents, a.merged); err != nil {
		return err
	}
	if err := a.ledger.save(ctx); err != nil {
		return err
	}
	return a.log(ctx, append(a.changes, skippedRows(a.input)...)...)
}

func (c *call) replaceUniversities(ctx context.Context, universities domain.Universities, numbers []domain.UniversityNo) error {
	err := c.queries.UniversityRetire(ctx, db.UniversityRetireParams{CallID: c.ID, NextRound: c.nextRound, UniversityNos: numbers})
	if err != nil {
		return err
	}
	return c.storeUniversities(ctx, universities, numbers)
}
