package intake

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/english"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// choiceResolver works out which university a choice means, once for each way of typing it.
type choiceResolver struct {
	universities call.Universities
	directory    *call.Directory
	known        map[string]call.UniversityNo // None for "no choice"
	unknown      map[string]*unknownChoice
	inOrder      []*unknownChoice
}

// unknownChoice is text that means no university, or several. All the cells that have it share one.
type unknownChoice struct {
	reason    error
	firstCell refusal.Place
	otherRows []string // the first few
	moreRows  int
}

func (u *unknownChoice) Error() string { return u.reason.Error() }
func (u *unknownChoice) Unwrap() error { return u.reason }

func newChoiceResolver(universities call.Universities) *choiceResolver {
	return &choiceResolver{
		universities: universities, directory: call.NewDirectory(universities),
		known: map[string]call.UniversityNo{}, unknown: map[string]*unknownChoice{},
	}
}

// resolve returns None for "no choice", and an *unknownChoice for text that names no single university.
func (r *choiceResolver) resolve(cell sheet.Cell) (call.UniversityNo, error) {
	if err := checkCell(cell); err != nil || cell.Text == "" {
		return call.None, err
	}
	if university, ok := r.known[cell.Text]; ok {
		return university, nil
	}
	if unknown, ok := r.unknown[cell.Text]; ok {
		return call.None, unknown
	}

	text := strings.Clone(cell.Text)
	matches := r.directory.Matches(text)
	switch {
	// Text such as N/A is a choice only where it is a university's code. As a name, it marks a missing one.
	case slices.Contains(noChoice, usertext.Fold(text)) && len(r.universities.WithCode(matches, text)) == 0:
		r.known[text] = call.None
	case len(matches) == 1:
		r.known[text] = matches[0]
	default:
		unknown := &unknownChoice{reason: errors.New("unknown or ambiguous university " + usertext.Quote(text))}
		if len(r.unknown) < capped.Limit { // Find suggests a name, which takes a look at every university
			_, unknown.reason = r.directory.Find(text)
		}
		r.unknown[text], r.inOrder = unknown, append(r.inOrder, unknown)
		return call.None, unknown
	}
	return r.known[text], nil
}

func (u *unknownChoice) addCell(place refusal.Place) {
	const rowsListed = 5
	switch {
	case u.firstCell == refusal.Place{}:
		u.firstCell = place
	case len(u.otherRows) < rowsListed:
		u.otherRows = append(u.otherRows, strconv.Itoa(place.Row))
	default:
		u.moreRows++
	}
}

// addProblems adds one for each unknown choice that has been given cells.
func (r *choiceResolver) addProblems(problems *refusal.List) {
	for _, unknown := range r.inOrder {
		if unknown.firstCell == (refusal.Place{}) {
			continue
		}
		rows, also := unknown.otherRows, ""
		if unknown.moreRows > 0 {
			rows = append(rows, fmt.Sprintf("%d more", unknown.moreRows))
		}
		if len(rows) == 1 {
			also = " (also in row " + rows[0] + ")"
		} else if len(rows) > 1 {
			also = " (also in rows " + english.Enumerate(rows) + ")"
		}
		problems.Add(unknown.firstCell.Errorf("%w%s", unknown.reason, also))
	}
}
