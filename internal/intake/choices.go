package intake

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// spellings works out, once for each way of typing it, which university a choice means.
type spellings struct {
	universities domain.Universities
	directory    *domain.Directory
	known        map[string]domain.UniversityNo // None for "no choice"
	doubts       map[string]*doubt
	inOrder      []*doubt
}

// doubt is a spelling that means no university, or several, and where it was met.
type doubt struct {
	reason error
	where  string
	rows   []string // the first few after where
	more   int
}

func (d *doubt) Error() string { return d.reason.Error() }

func newSpellings(universities domain.Universities) *spellings {
	return &spellings{
		universities: universities, directory: domain.NewDirectory(universities),
		known: map[string]domain.UniversityNo{}, doubts: map[string]*doubt{},
	}
}

// resolve returns None for "no choice". An error of type *doubt is shared by all cells of that spelling.
func (s *spellings) resolve(cell sheet.Cell) (domain.UniversityNo, error) {
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return domain.None, err
	}
	if university, ok := s.known[cell.Text]; ok {
		return university, nil
	}
	if d, ok := s.doubts[cell.Text]; ok {
		return domain.None, d
	}

	text := strings.Clone(cell.Text)
	matches := s.directory.Matches(text)
	switch {
	case slices.Contains(noChoice, usertext.Fold(text)) && len(s.universities.WithCode(matches, text)) == 0:
		s.known[text] = domain.None // even if that stands in for some university's missing name
	case len(matches) == 1:
		s.known[text] = matches[0]
	default:
		d := &doubt{reason: errors.New("unknown or ambiguous university " + usertext.Quote(text))}
		if len(s.doubts) < domain.MaxListed { // a suggestion compares with every university
			_, d.reason = s.directory.Find(text)
		}
		s.doubts[text], s.inOrder = d, append(s.inOrder, d)
		return domain.None, d
	}
	return s.known[text], nil
}

func (d *doubt) metAt(l *layout, row sheet.Row, column int) {
	switch {
	case d.where == "":
		d.where = l.at(row, column)
	case len(d.rows) < 5:
		d.rows = append(d.rows, strconv.Itoa(row.Number))
	default:
		d.more++
	}
}

// report adds one problem for each doubtful spelling.
func (s *spellings) report(problems *domain.Messages) {
	for _, d := range s.inOrder {
		if d.where == "" {
			continue
		}
		rows, also := d.rows, ""
		if d.more > 0 {
			rows = append(rows, fmt.Sprintf("%d more", d.more))
		}
		if len(rows) == 1 {
			also = " (also in row " + rows[0] + ")"
		} else if len(rows) > 1 {
			also = " (also in rows " + english.Enumerate(rows) + ")"
		}
		problems.Addf("%s: %v%s", d.where, d.reason, also)
	}
}
