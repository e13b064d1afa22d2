package intake

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// universityList is a table of universities as read.
type universityList struct {
	file             refusal.Place
	universities     call.Universities
	hasCode, hasName bool
}

func (r *Reader) readUniversities(l *layout) (universityList, error) {
	l.applyOverrides()
	list := universityList{file: refusal.Place{File: l.table.File}}
	list.hasCode = l.assign(RoleCode)
	list.hasName = l.assign(RoleUniversity)
	if !list.hasCode && !list.hasName {
		l.headerProblem(MissingRoleError{Role: RoleCode, Header: l.headerColumns()})
	}
	hasSeats := l.assign(RoleSeats)
	if !hasSeats {
		l.headerProblem(MissingRoleError{Role: RoleSeats, Header: l.headerColumns()})
	}
	if err := l.problems.Err(); err != nil {
		return list, err
	}
	r.Notify(l.describe())

	firstRows := map[string]int{}
	for row, err := range l.rows() {
		if err != nil {
			return list, err
		}
		if len(firstRows) == call.MaxUniversities {
			return list, l.table.Place(row.Number).Errorf("a call may have only %d universities", call.MaxUniversities)
		}
		university, err := l.readUniversity(row)
		key := usertext.Fold(university.Code)
		if first, repeated := firstRows[key]; repeated && err == nil {
			err = l.table.Place(row.Number).Errorf("%s is also in row %d; merge the rows, or give each its own code",
				usertext.Quote(university.Code), first)
		}
		if err != nil {
			l.problems.Add(err)
			continue
		}
		firstRows[key] = row.Number
		list.universities = append(list.universities, university)
	}
	if len(firstRows)+l.problems.Len() == 0 {
		l.headerProblemf("there are no universities below the header")
	}
	return list, l.problems.Err()
}

func (l *layout) readUniversity(row sheet.Row) (call.University, error) {
	if err := l.checkWidth(row); err != nil {
		return call.University{}, err
	}
	name := row.At(l.column(RoleUniversity))
	codeColumn := l.column(RoleCode)
	codeCell := row.At(codeColumn)
	if codeColumn == absent || codeCell == (sheet.Cell{}) && name.Text != "" {
		codeColumn, codeCell = l.column(RoleUniversity), name
		codeCell.Text = usertext.OneLine(name.Text) // a name may have line breaks, but a code may not
	}
	code, err := readID(codeCell, RoleCode)
	if err == nil && errors.Is(call.CheckCode(code), call.ErrReservedCode) {
		err = fmt.Errorf("no code may be %s, which stands for no seat; choose another", call.NoUniversity)
	}
	if err != nil {
		return call.University{}, l.at(row, codeColumn).Wrap(err)
	}

	seatsColumn := l.column(RoleSeats)
	seats, err := readSeats(row.At(seatsColumn))
	if err != nil {
		return call.University{}, l.at(row, seatsColumn).Wrap(err)
	}
	return call.University{Code: strings.Clone(code), Name: strings.Clone(name.Text), Seats: seats}, nil
}

func readSeats(cell sheet.Cell) (int32, error) {
	if err := checkCell(cell); err != nil {
		return 0, err
	}
	plain, _ := plainNumber(cell.Text)
	seats, err := call.ParseScore(cmp.Or(cell.Number, plain))
	isWholeNumber := err == nil && seats%call.Point == 0 && (cell.Number != "" || !isAmbiguous(cell.Text))
	if !isWholeNumber || call.CheckSeats(int64(seats/call.Point)) != nil {
		return 0, fmt.Errorf("the seats are %s; write a whole number from 0 to %d, in digits only",
			usertext.Quote(cell.Text), call.MaxSeats)
	}
	return int32(seats / call.Point), nil
}

// withCallsUniversities puts the listed universities first, under the codes that the call already knows
// them by, and then the call's others.
func withCallsUniversities(list universityList, existing call.Universities) (call.Universities, error) {
	merged := slices.Clone(list.universities)
	directory := call.NewDirectory(existing)
	listedAs := map[call.UniversityNo]string{}
	for i, university := range merged {
		matches := directory.Matches(university.Code)
		if list.hasCode {
			matches = existing.WithCode(matches, university.Code)
		}
		if len(matches) == 0 {
			if twins := existing.WithCode(directory.Matches(university.Name), university.Name); len(twins) > 0 {
				return nil, list.file.Errorf("%s would be a second %s, which the call knows by that name as its code; "+
					"codes never change, so leave them out",
					usertext.Quote(university.Code), usertext.Quote(existing.At(twins[0]).Code))
			}
			continue
		}
		known := existing.At(matches[0])
		if len(matches) > 1 {
			return nil, list.file.Errorf("%s could be %s or %s; add a column of codes",
				usertext.Quote(university.Code), known, existing.At(matches[1]))
		}
		if other, taken := listedAs[matches[0]]; taken {
			return nil, list.file.Errorf("%s and %s are both %s; merge the rows",
				usertext.Quote(other), usertext.Quote(university.Code), known)
		}
		listedAs[matches[0]] = university.Code
		merged[i].Code = known.Code
		if !list.hasName || !list.hasCode {
			merged[i].Name = known.Name
		}
	}
	for i, known := range existing {
		if _, listed := listedAs[call.UniversityNo(i+1)]; !listed {
			merged = append(merged, known)
		}
	}
	return merged, nil
}
