package admissions

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/refusal"
	"erasmus/internal/store"
)

// studentMerger merges an input's applications, once its universities and columns have their places in the call.
type studentMerger struct {
	input        *call.Input
	universities mergedUniversities
	columns      mergedColumns
}

// mergedStudents is what an amendment does to a call's applications.
type mergedStudents struct {
	changed        []call.StudentNo   // added ones included
	applications   *call.Applications // theirs, in the same order
	scored         int                // the stored students that the input has a score for
	tally          Tally
	stillWithdrawn capped.List[string]
	overruled      capped.List[string]

	invitations     *call.Applications // the added and the changed
	invitationTally Tally
}

// over visits all the call's applications as they will stand.
func (m *mergedStudents) over(
	ctx context.Context, tx *store.Tx, c store.Call, stored roster,
) func(func(call.StudentNo, call.Application) error) error {
	return func(visit func(call.StudentNo, call.Application) error) error {
		amended := make([]call.StudentNo, int(c.Students)+m.tally.Added+1) // their numbers in m.applications
		for i, student := range m.changed {
			amended[student] = call.StudentNo(i + 1)
		}
		asAmended := func(student call.StudentNo, a call.Application) error {
			if amended[student] != call.None {
				a = m.applications.At(amended[student])
			}
			return visit(student, a)
		}
		err := stored.eachApplication(ctx, tx, c, asAmended)
		for added := c.Students + 1; err == nil && int(added) < len(amended); added++ {
			err = asAmended(added, call.Application{})
		}
		return err
	}
}

// merge lays the input's applications over the stored ones.
func (s studentMerger) merge(matched matches, changes *changeList) (*mergedStudents, error) {
	m := &mergedStudents{applications: call.NewApplications(0), invitations: call.NewApplications(0)}
	record := func(student call.StudentNo, application call.Application, detail string) {
		m.changed = append(m.changed, student)
		m.applications.Add(application)
		changes.add(call.LogAmend, Change{Student: application.ID, Detail: detail})
	}

	var problems refusal.List
	for row := call.StudentNo(1); int(row) <= s.input.Applications.Len(); row++ {
		student := matched.students[row]
		number, before := matched.stored.numberOf(student), s.blank(row)
		if student != call.None {
			before = matched.stored.At(student)
		}
		if matched.stored.decisions[number].IsWithdrawnByOffice() {
			m.stillWithdrawn.Add(before.ID)
		}
		if student != call.None && s.input.Tells(row).Score {
			m.scored++
		}
		after := s.overlay(before, row)
		isInvited := matched.stored.isInvitation(student)
		if s.input.Invites || !s.input.IsTyped && matched.stored.hasOtherSource(student, before.ID) {
			after = fillBlanks(after, before)
		}
		if part := s.input.Columns.NamePart; part != "" && strings.Contains(before.Name, " ") {
			if !hasNamePart(before.Name, part, after.Name) {
				problems.Add(PartialNameError{File: s.input.File, Student: before.ID, Stored: before.Name, Part: part})
			}
			after.Name = before.Name
		}
		switch {
		case student == call.None && s.input.Invites, isInvited && len(after.Choices) == 0:
			s.mergeInvitation(m, before, after, student == call.None, changes)
		case student == call.None, isInvited:
			m.tally.Added++
			detail := "added"
			if after.Score != call.NoScore {
				detail += " with score " + after.Score.String()
			}
			record(matched.stored.applied+call.StudentNo(m.tally.Added), after, detail)
		default:
			if changed := s.compare(before, after); changed != nil {
				m.tally.Changed++
				if matched.stored.hasReceipt[number] && !slices.Equal(before.Choices, after.Choices) {
					m.overruled.Add(after.ID)
				}
				record(number, after, changed.String())
			} else {
				m.tally.Unchanged++
			}
		}
	}
	return m, problems.Err()
}

// blank is what a new student has before their row is read.
func (s studentMerger) blank(row call.StudentNo) call.Application {
	return call.Application{ID: s.input.Applications.ID(row), Score: call.NoScore, Tiebreak: call.NoScore}
}

// hasNamePart reports whether a name already has the given first or last name, or that is blank.
// A stored name does not say where its parts meet, so no other part can be corrected alone.
func hasNamePart(name string, part call.Role, given string) bool {
	return given == "" || given == name ||
		part == call.RoleFirstName && strings.HasPrefix(name, given+" ") ||
		part == call.RoleLastName && strings.HasSuffix(name, " "+given)
}

// overlay takes what the input tells about one of its students.
func (s studentMerger) overlay(application call.Application, row call.StudentNo) call.Application {
	given, has := s.input.Applications.At(row), s.input.Tells(row)
	if has.Score {
		application.Score = given.Score
	}
	if has.Name {
		application.Name = given.Name
	}
	if has.Tiebreak {
		application.Tiebreak = given.Tiebreak
	}
	if has.Choices {
		application.Choices = make([]call.UniversityNo, len(given.Choices))
		for i, choice := range given.Choices {
			application.Choices[i] = s.universities.fromInput[choice]
		}
	}
	var lackedColumns map[int]bool
	if lacking := s.input.Lacking[given.ID]; lacking != nil {
		lackedColumns = lacking.Kept
	}
	application.Kept = s.columns.overlay(application.Kept, given.Kept, lackedColumns)
	return application
}

func (s studentMerger) compare(before, after call.Application) differences {
	return compareApplications(before, after, s.columns.headers, s.universities.all)
}

func compareApplications(before, after call.Application, kept []string, all call.Universities) differences {
	var changed differences
	changed.compare("score", before.Score.String(), after.Score.String())
	changed.compare("tie-break value", before.Tiebreak.String(), after.Tiebreak.String())
	if !slices.Equal(before.Choices, after.Choices) {
		changed.compare("choices", listCodes(before.Choices, all), listCodes(after.Choices, all))
	}
	changed.compare("name", before.Name, after.Name)
	changed.compareCells(kept, before.Kept, after.Kept)
	return changed
}

// listCodes quotes a code that has a comma, so that two different lists never read the same.
func listCodes(choices []call.UniversityNo, all call.Universities) string {
	codes := make([]string, len(choices))
	for i, choice := range choices {
		codes[i] = all.At(choice).Code
		if strings.ContainsAny(codes[i], `,"`) {
			codes[i] = strconv.Quote(codes[i])
		}
	}
	return strings.Join(codes, ", ")
}
