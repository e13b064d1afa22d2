package intake

import (
	"slices"
	"strings"
	"unicode"

	"erasmus/internal/call"
	"erasmus/internal/capped"
	"erasmus/internal/intake/header"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/usertext"
)

// resolver works out which university a choice means, once for each way of typing it.
type resolver struct {
	universities call.Universities
	directory    *call.Directory
	known        map[string]call.UniversityNo // None for "no choice"
	unknown      map[string]*unknownChoice
	inOrder      []*unknownChoice
	spellings    []Spelling

	// These are made when first needed.
	byBoth     map[string][]call.UniversityNo // by the letters of a code and a name together
	firstParts map[string]int                 // of the names that have separators, with their number of parts
	partsFrom  map[string]int                 // the same, by the text as it was typed
}

// unknownChoice is text that means no university, or several. All the cells that have it share one.
type unknownChoice struct {
	reason      error
	isAmbiguous bool
	cells       cellSet
}

func (u *unknownChoice) Error() string { return u.reason.Error() }
func (u *unknownChoice) Unwrap() error { return u.reason }

func newResolver(universities call.Universities, spellings []Spelling) *resolver {
	return &resolver{
		universities: universities, directory: call.NewDirectory(universities), spellings: spellings,
		known: map[string]call.UniversityNo{}, unknown: map[string]*unknownChoice{}, partsFrom: map[string]int{},
	}
}

// matches lists the universities that text could mean: by code, by name, or by both, as in "Oslo (N OSLO01)".
func (r *resolver) matches(text string) []call.UniversityNo {
	if matches := r.directory.Matches(text); matches != nil {
		return matches
	}
	if code, found := meaningOf(text, r.spellings); found {
		return r.directory.Matches(code)
	} else if !strings.ContainsFunc(text, isNoLetter) {
		return nil
	}
	if r.byBoth == nil {
		r.byBoth = map[string][]call.UniversityNo{}
		for i, u := range r.universities {
			if u.Name != "" && u.Name != u.Code {
				for _, key := range slices.Compact([]string{lettersOf(u.Code + u.Name), lettersOf(u.Name + u.Code)}) {
					r.byBoth[key] = append(r.byBoth[key], call.UniversityNo(i+1))
				}
			}
		}
	}
	if len(r.byBoth) == 0 {
		return nil
	}
	return r.byBoth[lettersOf(text)]
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// lettersOf folds text, and keeps only its letters and digits.
func lettersOf(text string) string {
	return strings.Join(strings.FieldsFunc(usertext.Fold(text), isNoLetter), "")
}

// namesAny reports whether text is a university, or a list of them.
func (r *resolver) namesAny(text string) bool { return r.matches(text) != nil || r.isList(text) }

// areSynonyms reports whether two texts are different names of one university.
func (r *resolver) areSynonyms(a, b string) bool {
	ofA, ofB := r.matches(a), r.matches(b)
	return a != b &&
		slices.ContainsFunc(ofA, func(u call.UniversityNo) bool { return slices.Contains(ofB, u) })
}

// resolve returns None for "no choice", and an *unknownChoice for text that names no single university.
func (r *resolver) resolve(cell sheet.Cell) (call.UniversityNo, error) {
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
	matches := r.matches(text)
	// Text such as N/A is a choice only where it is a university's code. As a name, it marks a missing one.
	if header.IsNoChoice(text) && len(r.universities.WithCode(matches, text)) == 0 {
		r.known[text] = call.None
		return call.None, nil
	}
	university, unknown := r.settle(text, matches)
	if unknown != nil {
		r.unknown[text] = unknown
		return call.None, unknown
	}
	r.known[text] = university
	return university, nil
}

// settle takes the one university that text matches, or says why there is none.
func (r *resolver) settle(text string, matches []call.UniversityNo) (call.UniversityNo, *unknownChoice) {
	unknown := &unknownChoice{isAmbiguous: len(matches) > 1}
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case unknown.isAmbiguous:
		unknown.reason = call.AmbiguousUniversityError{
			Typed: text, First: r.universities.At(matches[0]), Second: r.universities.At(matches[1]),
		}
	case len(r.inOrder) < capped.Limit: // a suggestion takes a look at every university
		unknown.reason = r.directory.Unknown(text)
	default:
		unknown.reason = call.UnknownUniversityError{Typed: text}
	}
	r.inOrder = append(r.inOrder, unknown)
	return call.None, unknown
}

// addProblems adds one for each unknown choice that has been given cells. If any names no university at all,
// it returns the advice for that.
func (r *resolver) addProblems(l *layout) (advice error) {
	for _, unknown := range r.inOrder {
		for _, finding := range unknown.cells.findings(unknown.reason) {
			l.problems.Add(finding)
			if !unknown.isAmbiguous {
				advice = ErrAgreementMayHaveEnded
			}
		}
	}
	return advice
}
