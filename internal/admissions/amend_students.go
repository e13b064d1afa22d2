package admissions

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/store"
)

// mergedColumns is a call's kept columns after an amendment.
type mergedColumns struct {
	headers   call.Headers
	fromInput []int // the call's column for each of the input's
}

func mergeKeptColumns(stored []string, input *call.Input, changes *changeList) mergedColumns {
	m := mergedColumns{headers: slices.Clone(stored)}
	for _, header := range input.Columns.Kept {
		if m.headers.Index(header) < 0 {
			m.headers.Claim(header)
			changes.add(call.LogAmend, Change{Column: header, Detail: "new kept column " + header})
		}
		m.fromInput = append(m.fromInput, m.headers.Index(header))
	}
	return m
}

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
	inFile         []bool             // by stored student: whether a row has their id, even a skipped one
	tally          Tally
	stillWithdrawn capped.List[string]
}

// absent yields the stored students that the file lacks, with their ids.
func (m *mergedStudents) absent(stored *call.Applications) iter.Seq2[call.StudentNo, string] {
	return func(yield func(call.StudentNo, string) bool) {
		for student := call.StudentNo(1); int(student) <= stored.Len(); student++ {
			if !m.inFile[student] && !yield(student, stored.ID(student)) {
				return
			}
		}
	}
}

// merge matches the input's students with the stored ones by id.
func (s studentMerger) merge(
	name string, stored *call.Applications, decisions store.DecisionsByStudent, changes *changeList,
) (*mergedStudents, error) {
	byID := make(map[string]call.StudentNo, stored.Len())
	for student := range call.StudentNo(stored.Len()) {
		byID[stored.ID(student+1)] = student + 1
	}
	m := &mergedStudents{applications: call.NewApplications(0), inFile: make([]bool, stored.Len()+1)}
	for _, row := range s.input.Skipped {
		m.inFile[byID[row.Student]] = true
	}
	record := func(student call.StudentNo, application call.Application, detail string) {
		m.changed = append(m.changed, student)
		m.applications.Add(application)
		changes.add(call.LogAmend, Change{Student: application.ID, Detail: detail})
	}

	var added []string
	for row := range call.StudentNo(s.input.Applications.Len()) {
		given := s.input.Applications.At(row + 1)
		student, known := byID[given.ID]
		if !known {
			added = append(added, given.ID)
			application := s.overlay(call.Application{ID: given.ID, Tiebreak: call.NoScore}, given)
			record(call.StudentNo(stored.Len()+len(added)), application, "added with score "+application.Score.String())
			continue
		}
		m.inFile[student] = true
		if decisions[student].IsWithdrawnByOffice() {
			m.stillWithdrawn.Add(given.ID)
		}
		before := stored.At(student)
		after := s.overlay(before, given)
		if changed := s.compare(before, after); changed != nil {
			m.tally.Changed++
			record(student, after, changed.String())
		} else {
			m.tally.Unchanged++
		}
	}
	m.tally.Added = len(added)
	return m, checkStudents(name, s.input, added, m.absent(stored))
}

// overlay takes from given the columns that the file has.
func (s studentMerger) overlay(application, given call.Application) call.Application {
	has := s.input.Columns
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
	kept := make([]string, len(s.columns.headers))
	copy(kept, application.Kept)
	for inputColumn, column := range s.columns.fromInput {
		kept[column] = given.KeptAt(inputColumn)
	}
	application.Kept = kept
	return application
}

func (s studentMerger) compare(before, after call.Application) differences {
	var changed differences
	changed.compare("score", before.Score.String(), after.Score.String())
	changed.compare("tie-break value", before.Tiebreak.String(), after.Tiebreak.String())
	if !slices.Equal(before.Choices, after.Choices) {
		changed.compare("choices", s.listCodes(before.Choices), s.listCodes(after.Choices))
	}
	changed.compare("name", before.Name, after.Name)
	for column, header := range s.columns.headers {
		changed.compare(header, before.KeptAt(column), after.KeptAt(column))
	}
	return changed
}

// listCodes quotes a code that has a comma, so that two different lists never read the same.
func (s studentMerger) listCodes(choices []call.UniversityNo) string {
	codes := make([]string, len(choices))
	for i, choice := range choices {
		codes[i] = s.universities.all.At(choice).Code
		if strings.ContainsAny(codes[i], `,"`) {
			codes[i] = strconv.Quote(codes[i])
		}
	}
	return strings.Join(codes, ", ")
}
