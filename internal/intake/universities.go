package intake

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// universityList is a table of universities as read.
type universityList struct {
	file             string
	universities     domain.Universities
	hasCode, hasName bool
}

func (r *Reader) readUniversities(l *layout) (universityList, error) {
	l.applyOverrides()
	list := universityList{file: l.table.File, hasCode: l.assign(roleCode), hasName: l.assign(roleUniversity)}
	if !list.hasCode && !list.hasName {
		l.headerProblemf("no column of codes or names: name it with --column code=HEADER or --column university=HEADER; %s", l.listColumns())
	}
	if !l.assign(roleSeats) {
		l.headerProblemf("no column of seats: name it with --column seats=HEADER; %s", l.listColumns())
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
		if len(firstRows) == domain.MaxUniversities {
			return list, fmt.Errorf("%s: a call may have only %d universities", l.table.Where(row.Number), domain.MaxUniversities)
		}
		university, err := l.readUniversity(row)
		key := usertext.Fold(university.Code)
		if first, repeated := firstRows[key]; repeated && err == nil {
			err = fmt.Errorf("%s: %s is also in row %d; merge the rows, or give each its own code", l.table.Where(row.Number), usertext.Quote(university.Code), first)
		}
		if err != nil {
			l.problems.Addf("%v", err)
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

func (l *layout) readUniversity(row sheet.Row) (domain.University, error) {
	if err := l.checkWidth(row); err != nil {
		return domain.University{}, err
	}
	name := row.At(l.column(roleUniversity))
	codeColumn := l.column(roleCode)
	codeCell := row.At(codeColumn)
	if codeColumn == absent || codeCell == (sheet.Cell{}) && name.Text != "" {
		codeColumn, codeCell = l.column(roleUniversity), name
		codeCell.Text = usertext.OneLine(name.Text) // a name may have them, but a code may not
	}
	code, err := readID(codeCell, roleCode)
	if err == nil && strings.EqualFold(code, domain.NoUniversity) {
		err = fmt.Errorf("no code may be %s, which stands for no seat; choose another", domain.NoUniversity)
	}
	if err != nil {
		return domain.University{}, fmt.Errorf("%s: %w", l.at(row, codeColumn), err)
	}

	seatsColumn := l.column(roleSeats)
	seats, err := readSeats(row.At(seatsColumn))
	if err != nil {
		return domain.University{}, fmt.Errorf("%s: %w", l.at(row, seatsColumn), err)
	}
	return domain.University{Code: strings.Clone(code), Name: strings.Clone(name.Text), Seats: seats}, nil
}

func readSeats(cell sheet.Cell) (int32, error) {
	if err := checkCell(cell); err != nil {
		return 0, err
	}
	plain, _ := plainNumber(cell.Text)
	seats, err := domain.ParseScore(cmp.Or(cell.Number, plain))
	if err != nil || seats%domain.Point != 0 || seats > domain.MaxSeats*domain.Point || cell.Number == "" && isAmbiguous(cell.Text) {
		return 0, fmt.Errorf("the seats are %s; write a whole number from 0 to %d, in digits only", usertext.Quote(cell.Text), domain.MaxSeats)
	}
	return int32(seats / domain.Point), nil
}

// mergeUniversities puts the listed universities first, under the codes that the
// call already knows them by, and then the call's others.
func mergeUniversities(list universityList, existing domain.Universities) (domain.Universities, error) {
	merged := slices.Clone(list.universities)
	directory := domain.NewDirectory(existing)
	listedAs := map[domain.UniversityNo]string{}
	for i, university := range merged {
		matches := directory.Matches(university.Code)
		if list.hasCode {
			matches = existing.WithCode(matches, university.Code)
		}
		if len(matches) == 0 {
			if twins := existing.WithCode(directory.Matches(university.Name), university.Name); len(twins) > 0 {
				return nil, fmt.Errorf("%s: %s would be a second %s, which the call knows by that name as its code; codes never change, so leave them out",
					list.file, usertext.Quote(university.Code), usertext.Quote(existing.At(twins[0]).Code))
			}
			continue
		}
		known := existing.At(matches[0])
		if len(matches) > 1 {
			return nil, fmt.Errorf("%s: %s could be %s or %s; add a column of codes", list.file, usertext.Quote(university.Code), known, existing.At(matches[1]))
		}
		if other, taken := listedAs[matches[0]]; taken {
			return nil, fmt.Errorf("%s: %s and %s are both %s; merge the rows", list.file, usertext.Quote(other), usertext.Quote(university.Code), known)
		}
		listedAs[matches[0]] = university.Code
		merged[i].Code = known.Code
		if !list.hasName || !list.hasCode {
			merged[i].Name = known.Name
		}
	}
	for i, known := range existing {
		if _, listed := listedAs[domain.UniversityNo(i+1)]; !listed {
			merged = append(merged, known)
		}
	}
	return merged, nil
}
