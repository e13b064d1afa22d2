package intake

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
)

// readTables reads a call from a table of students, with its universities and any joined tables.
func (r *reading) readTables(ctx context.Context, source *source) (*call.Input, error) {
	tables, err := r.tablesOf(source)
	if err != nil {
		return nil, err
	}
	if r.Strict {
		return nil, WrongOptionError{File: source.name, Option: StrictOption}
	}
	if r.Target != nil && r.Target.Name != "" {
		if r.amended, err = r.Target.Outline(); err != nil {
			return nil, err
		}
	}
	if r.amended.Exists() && r.rules == nil {
		if r.rules, err = r.Target.Rules(); err != nil {
			return nil, err
		}
	}
	students, err := r.chooseTable(tables, studentsKind, r.Sheet, r.NoHeader)
	if err != nil {
		return nil, err
	}
	input := &call.Input{
		File: source.name, FromTable: true, Applications: call.NewApplications(0), Invites: r.Invites,
		ScoreIsOptional: r.rules.HasPoints() || r.Invites,
	}
	if !r.Invites && r.hasQuotasAlone(students) {
		return input, r.addUniversities(ctx, input, tables)
	}

	// The universities come first, since the cells that name them show the shape.
	r.layouts = append(r.layouts, students)
	siblings := slices.DeleteFunc(tables, func(table *sheet.Table) bool { return table == students.table })
	universitiesErr := r.addUniversities(ctx, input, slices.Clone(siblings))
	plan, err := r.planStudents(ctx, students, newResolver(input.Universities, r.Spellings))
	if err == nil {
		r.found.Notices = slices.Insert(r.found.Notices, 0, plan.describe()...)
	}
	if err = errors.Join(err, universitiesErr); err != nil {
		return nil, err
	}
	plan.warnOfContinuations(siblings)
	input.Roles = append(plan.headerRoles(), input.Roles...)
	return input, r.readStudents(plan, input)
}

// hasQuotasAlone reports whether the file amends a call's universities, and no student.
func (r *reading) hasQuotasAlone(l *layout) bool {
	if !r.amended.Exists() || r.UniversitiesFile != "" || r.NoHeader {
		return false
	}
	if l.names(call.RoleID) || l.overridden(call.RoleID) && l.likeness().core > 0 {
		return false
	}
	return l.likeness().core == 0 && r.looksLike(l.table, universitiesKind, true) || r.listsKnownCodes(l.table)
}

// listsKnownCodes recognises the universities of the call being amended, whatever other columns their table has.
func (r *reading) listsKnownCodes(table *sheet.Table) bool {
	l, err := r.findHeader(table, universitiesKind)
	if err != nil || l == nil {
		return false
	}
	l.takeSample(r.Hidden)
	known := call.NewDirectory(r.amended.Universities)
	isKnown := func(cell sheet.Cell) bool { return known.Matches(cell.Text) != nil }
	return slices.ContainsFunc(l.columns, func(c *column) bool {
		return c.claims(call.RoleCode, true) && l.mostly(c, isKnown)
	})
}

// addUniversities reads them from their own file, or else from one of the tables at hand.
func (r *reading) addUniversities(ctx context.Context, input *call.Input, tables []*sheet.Table) (err error) {
	if r.UniversitiesFile == "" {
		// Beside students, a sheet that only new words describe has never amended a call.
		extended := !r.amended.Exists() || len(r.layouts) == 0
		tables = slices.DeleteFunc(tables, func(t *sheet.Table) bool {
			return !r.looksLike(t, universitiesKind, extended) && (len(r.layouts) > 0 || !r.listsKnownCodes(t))
		})
	} else if tables, err = r.openOtherTables(ctx, r.UniversitiesFile); err != nil {
		return err
	}

	if len(tables) == 0 && r.amended.Exists() {
		input.Universities = r.amended.Universities
		return nil
	} else if len(tables) == 0 {
		return refusal.Place{File: input.File}.Wrap(NoUniversitiesError{r.amendment()})
	}
	l, err := r.chooseTable(tables, universitiesKind, "", false)
	if err != nil {
		return err
	}
	r.layouts = append(r.layouts, l)
	listed, err := r.readUniversities(l)
	if err != nil {
		return err
	}
	input.Listed, input.Roles = len(listed.universities), l.headerRoles(r.amended.Roles)
	input.UniversityColumns = listed.kept
	input.Universities, err = withCallsUniversities(listed, r.amended.Universities)
	return err
}

// amendment says whether a file that is no whole call might have been meant to amend one.
func (r *reading) amendment() Amendment {
	if r.Target == nil {
		return Amendment{}
	}
	return Amendment{Possible: true, UnknownCall: r.Target.Name}
}

var errStudentsGoOn = errors.New("the students seem to go on here, without a header, and these are not read; " +
	"if they should be, move their rows below the others")

// warnOfContinuations looks for a sheet or a table, without a header, that starts with another student's row.
func (p *plan) warnOfContinuations(others []*sheet.Table) {
	id, score := p.column(call.RoleID), cmp.Or(p.column(call.RoleScore), p.column(call.RoleRank))
	hasChoice := func(row sheet.Row) bool {
		return slices.ContainsFunc(p.choices, func(c *column) bool {
			cell := row.At(c.index)
			return p.shape == Grid && isPlace(cell) || p.resolver.namesAny(cell.Text)
		})
	}
	for _, table := range others {
		for row, err := range table.Rows {
			isStudent := err == nil && (id == nil || row.At(id.index).Text != "") &&
				(score == nil || isNumber(row.At(score.index))) && hasChoice(row)
			isRead := slices.ContainsFunc(p.run.layouts, func(l *layout) bool { return l.table == table })
			if isStudent && !table.Hidden && !isRead {
				p.run.warn(findingAt(table.Place(row.Number), errStudentsGoOn))
			}
			break
		}
	}
}
