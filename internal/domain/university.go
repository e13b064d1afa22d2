package domain

import (
	"fmt"
	"slices"

	"erasmus/internal/usertext"
)

// NoUniversity is what erasmus.out says of a student without a seat, so no code may be it.
const NoUniversity = "NONE"

// University is a host and its quota.
type University struct {
	Code  string
	Name  string
	Seats int32
}

// String names the university for a person.
func (u University) String() string {
	switch {
	case u.Name == "" && usertext.IsDigits(u.Code):
		return "university " + u.Code
	case u.Name == "" || u.Name == u.Code:
		return u.Code
	}
	return u.Name + " (" + u.Code + ")"
}

// Universities lists a call's universities in import order.
type Universities []University

// At is the university with the given number, or the zero University for None.
func (us Universities) At(number UniversityNo) University {
	if number == None {
		return University{}
	}
	return us[number-1]
}

// Has reports whether At accepts the number.
func (us Universities) Has(number UniversityNo) bool { return number >= None && int(number) <= len(us) }

// HasAll reports whether every choice is one of the universities.
func (us Universities) HasAll(choices []UniversityNo) bool {
	return !slices.ContainsFunc(choices, func(number UniversityNo) bool { return number == None || !us.Has(number) })
}

// WithCode narrows some universities down to those whose code, rather than name, is text.
func (us Universities) WithCode(numbers []UniversityNo, text string) []UniversityNo {
	return slices.DeleteFunc(slices.Clone(numbers), func(number UniversityNo) bool { return usertext.Fold(us.At(number).Code) != usertext.Fold(text) })
}

// Seats lists the quotas, indexed by university number.
func (us Universities) Seats() []int32 {
	seats := make([]int32, len(us)+1)
	for i, u := range us {
		seats[i+1] = u.Seats
	}
	return seats
}

// Directory finds universities by what people type for them.
type Directory struct {
	universities Universities
	byCode       map[string]UniversityNo
	byFolded     map[string][]UniversityNo
}

// NewDirectory indexes universities by code and by name.
func NewDirectory(universities Universities) *Directory {
	d := &Directory{
		universities: universities,
		byCode:       make(map[string]UniversityNo, len(universities)),
		byFolded:     make(map[string][]UniversityNo, len(universities)),
	}
	for i, u := range universities {
		number := UniversityNo(i + 1)
		d.byCode[u.Code] = number
		for _, key := range slices.Compact([]string{usertext.Fold(u.Code), usertext.Fold(u.Name)}) {
			if key != "" {
				d.byFolded[key] = append(d.byFolded[key], number)
			}
		}
	}
	return d
}

// Matches returns the universities that text could mean. An exact code is never ambiguous.
func (d *Directory) Matches(text string) []UniversityNo {
	if number, ok := d.byCode[text]; ok {
		return []UniversityNo{number}
	}
	return d.byFolded[usertext.Fold(text)]
}

// Find returns the one university that text means.
func (d *Directory) Find(text string) (UniversityNo, error) {
	matches := d.Matches(text)
	if len(matches) == 1 {
		return matches[0], nil
	}
	if len(matches) > 1 {
		return None, fmt.Errorf("%s could be %s or %s; write the exact code",
			usertext.Quote(text), d.universities.At(matches[0]), d.universities.At(matches[1]))
	}
	if nearest := d.nearest(text); nearest != None {
		return None, fmt.Errorf("unknown university %s; did you mean %s?", usertext.Quote(text), d.universities.At(nearest))
	}
	return None, fmt.Errorf("unknown university %s; write a code or a name from the list of universities", usertext.Quote(text))
}

// nearest is the university whose code or name is the fewest edits from text,
// unless half of text would have to change.
func (d *Directory) nearest(text string) UniversityNo {
	typed := []rune(usertext.Fold(usertext.Shorten(text, 200)))
	nearest, fewest := UniversityNo(None), len(typed)/2+1
	for key, numbers := range d.byFolded {
		known := []rune(key)
		if max(len(known)-len(typed), len(typed)-len(known)) > fewest {
			continue
		}
		if edits := usertext.EditDistance(typed, known); edits < fewest || edits == fewest && numbers[0] < nearest {
			nearest, fewest = numbers[0], edits
		}
	}
	return nearest
}
