package intake

import (
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/english"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// joinRows adds to a record the student's row of each joined table.
func (s *studentReader) joinRows(r record, id string) record {
	for _, j := range s.joins {
		row := sheet.Row{}
		if at, ok := j.find(r.at(s.id)); ok {
			row = j.packed.Row(int(at), j.cells)
			j.cells = row.Cells
			s.checkJoined(j, at, row, id)
		}
		r = append(r, row)
	}
	for _, c := range s.shared {
		for _, twin := range c.twins {
			first, other := r.filled(c), r.at(twin)
			if cell := r.at(c); !other.IsEmpty() && !agree(cell.Text, other.Text) {
				s.rowProblem(findingAt(r.place(twin), fmt.Errorf(
					"student %s has %s here, but %s in %s; correct one, or rename one of the columns",
					usertext.Quote(id), usertext.Quote(other.Text), usertext.Quote(cell.Text), r.place(first)),
					r.place(twin), r.place(first)))
			}
		}
	}
	return r
}

// checkJoined looks at a row when it is first used. Those of other students may be as they like.
func (s *studentReader) checkJoined(j *join, at int32, row sheet.Row, id string) {
	if j.used[at] {
		return
	}
	j.used[at] = true
	j.hidden.count(row)
	if err := j.checkRow(row); err != nil {
		s.rowProblem(err)
	}
	for _, other := range j.repeats[at] {
		j.used[other] = true
		repeat := j.packed.Row(int(other), nil)
		place := j.id.at(repeat.Number)
		switch {
		case s.run.Duplicates != "":
			s.omit(id, place.Errorf("the id %s is also in row %d, which counts", usertext.Quote(id), row.Number))
		case slices.Equal(repeat.Cells, row.Cells):
		case s.shape == Columns && len(s.choices) == 1 && s.choices[0].layout == j.layout:
			s.problems.Add(findingAt(place, errRowsInJoined, place, j.id.at(row.Number)))
		default:
			s.problems.Add(findingAt(place, RepeatedIDError{ID: id, FirstRow: row.Number}, place, j.id.at(row.Number)))
		}
	}
}

// noteLacking deals with a student whom a joined table has no row for. In an amendment they keep their stored cells.
func (s *studentReader) noteLacking(r record, id string) {
	missing := slices.IndexFunc(r, func(row sheet.Row) bool { return row.Number == 0 })
	if missing < 0 {
		return
	}
	lacksAll := func(columns []*column) bool {
		return columns != nil && !slices.ContainsFunc(columns, func(c *column) bool { return !r.lacks(c) })
	}
	parts := call.Parts{
		Score: r.lacks(s.score.column), Tiebreak: r.lacks(s.tiebreak.column),
		Name: lacksAll(s.names), Choices: lacksAll(s.choices),
	}
	if _, seen := s.ids.find(id); seen && s.shape == Rows {
		return
	}
	for file, j := range s.joins {
		if r[file+1].Number > 0 {
			continue
		}
		isNeeded := parts.Score && s.score.column.file == file+1 && !s.input.ScoreIsOptional ||
			parts.Choices && s.choices[0].file == file+1
		if isNeeded && !s.run.amended.Exists() {
			s.cellProblem(r, s.id, NotJoinedError{Student: id, File: j.table.File, Lookalike: j.lookalikeOf(id)})
			continue
		}
		if j.lacking.add(r.place(s.id)); len(j.lackedIDs) < capped.Limit {
			j.lackedIDs = append(j.lackedIDs, strings.Clone(id))
		}
	}
	if s.run.amended.Exists() {
		s.input.Lacking[strings.Clone(id)] = s.lackingIn(r, parts)
	}
}

// lackingIn is shared by all the students whom the same tables lack.
func (s *studentReader) lackingIn(r record, parts call.Parts) *call.Lacking {
	key := make([]byte, len(r))
	for file, row := range r {
		key[file] = byte(btoi(row.Number == 0))
	}
	if s.lackings[string(key)] == nil {
		s.lackings[string(key)] = &call.Lacking{Parts: parts, Kept: map[int]bool{}}
	}
	lacking := s.lackings[string(key)]
	for i, c := range s.kept {
		lacking.Kept[i] = r.lacks(c)
	}
	return lacking
}

// lookalikeOf finds an id of the table that differs from the given one only in leading zeros or case, or returns "".
func (j *join) lookalikeOf(id string) string {
	bare := strings.TrimLeft(id, "0")
	others := []string{strings.ToLower(id), strings.ToUpper(id)}
	for zeros := range 8 {
		others = append(others, strings.Repeat("0", zeros)+bare)
	}
	for _, other := range others {
		if _, ok := j.byID[fingerprintOf(other)]; ok && other != "" {
			return other
		}
	}
	return ""
}

// report counts the rows that were ignored, and names the students that had none.
func (j *join) report(amending bool) (notice Finding, warnings []Finding) {
	ignored := 0
	for _, used := range j.used {
		ignored += btoi(!used)
	}
	notice = findingAt(refusal.Place{File: j.table.File}, fmt.Errorf("joined by id; ignoring %s of other students",
		english.Count(ignored, "row")))
	if j.lackedIDs == nil {
		return notice, j.hidden.warnings()
	}

	var ids []string
	for _, id := range j.lackedIDs {
		if ids = append(ids, usertext.Quote(id)); j.lookalikeOf(id) != "" {
			ids[len(ids)-1] += fmt.Sprintf(" (it has %s)", usertext.Quote(j.lookalikeOf(id)))
		}
	}
	if j.lacking.moreRows > 0 {
		ids = append(ids, fmt.Sprintf("%d more", j.lacking.moreRows))
	}
	effect := "its columns are empty for them"
	if amending {
		effect = "they keep any cells that are stored"
	}
	lacking := fmt.Errorf("%s has no row for %s, so %s; add the rows, or correct the ids",
		j.table.File, english.Enumerate(ids), effect)
	return notice, append(j.hidden.warnings(), findingAt(j.lacking.cells[0], lacking, j.lacking.cells...))
}
