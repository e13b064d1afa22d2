package admissions

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"erasmus/internal/domain"
)

// Recorded is an answer or a decision as it was applied.
type Recorded struct {
	Student    string
	Action     domain.Action
	University domain.University // for an answer, the student's seat in the latest round, if any
	Changed    bool              // false if it was already so
	Caveat     string            // what the user might not expect of it
}

// DecideOptions goes with a list of entries.
type DecideOptions struct {
	Undo       bool     // lift pins and strikes
	InputPaths []string // of the file that the list came from
}

// Decide records answers, pins and exclusions. If any entry is bad, it records
// none and names each bad one.
func (s *Service) Decide(ctx context.Context, name string, entries []domain.Entry, opts DecideOptions) ([]Recorded, error) {
	return changeCall(ctx, s, name, func(c *call) ([]Recorded, error) {
		desk, err := c.openDesk(ctx, entries)
		if err != nil {
			return nil, err
		}
		var problems domain.Messages
		recorded := make([]Recorded, len(entries))
		for i, entry := range entries {
			if entry.Problem != "" {
				problems.Addf("%s", entry.Problem)
			} else if recorded[i], err = desk.apply(entry, opts.Undo); err != nil {
				problems.Addf("%s%v", entry.Where, err)
			}
		}
		if err := problems.Err(); err != nil {
			return nil, fmt.Errorf("%w\nnothing was recorded", err)
		}
		if err := desk.ledger.save(ctx); err != nil {
			return nil, err
		}
		if err := c.queries.CallAddInputPaths(ctx, notNull(opts.InputPaths), c.ID); err != nil {
			return nil, err
		}
		return recorded, c.log(ctx, desk.changes...)
	})
}

// desk has at hand what is needed to judge a list of entries.
type desk struct {
	*call
	universities domain.Universities
	directory    *domain.Directory
	numbers      map[string]domain.StudentNo
	latest       []domain.Placement
	ledger       *ledger
	earlier      map[domain.StudentNo]Recorded // answers and pins of this list
	changes      []change
}

func (c *call) openDesk(ctx context.Context, entries []domain.Entry) (d *desk, err error) {
	d = &desk{call: c, earlier: map[domain.StudentNo]Recorded{}}
	if d.universities, err = c.loadUniversities(ctx, c.nextRound); err != nil {
		return nil, err
	}
	d.directory = domain.NewDirectory(d.universities)

	ids := make([]string, len(entries))
	for i, entry := range entries {
		ids[i] = entry.Student
	}
	if d.numbers, err = c.findStudents(ctx, ids); err != nil {
		return nil, err
	}
	concerned := span{first: math.MaxInt32}
	for _, student := range d.numbers {
		concerned = span{min(concerned.first, student), max(concerned.last, student)}
	}
	if d.latest, err = c.loadPlacements(ctx, c.nextRound-1, concerned); err != nil {
		return nil, err
	}
	d.ledger, err = c.loadLedger(ctx, c.nextRound, concerned)
	return d, err
}

func (d *desk) apply(entry domain.Entry, undo bool) (r Recorded, err error) {
	student := d.numbers[entry.Student]
	if student == domain.None {
		return r, d.unknownStudent(entry.Student)
	}
	university := domain.UniversityNo(domain.None)
	if entry.University != "" {
		if university, err = d.directory.Find(entry.University); err != nil {
			return r, err
		}
	}

	r = Recorded{Student: entry.Student, Action: entry.Action, University: d.universities.At(university)}
	logged := string(entry.Action)
	given := decision{action: entry.Action, university: university, reason: strings.TrimSpace(entry.Reason)}
	switch {
	case entry.Action.IsAnswer():
		err = d.respond(student, university, &r)
	case university == domain.None:
		err = errors.New("names no university; fill one in")
	case given.reason == "":
		err = errors.New("has no reason; give one in the column reason, or for all with --reason")
	case entry.Action == domain.Pin && undo:
		logged, err = actionUnpin, d.unpin(student, university, &r)
	case entry.Action == domain.Pin:
		err = d.pin(student, given, &r)
	case undo:
		logged, err = actionUnexclude, d.liftStrike(student, university, &r)
	default:
		r.Changed = d.restate(student, given)
	}
	if err == nil && !undo && entry.Action != domain.Exclude {
		err = d.checkConsistent(student, r)
	}
	if err != nil {
		return r, fmt.Errorf("student %s %w", entry.Student, err)
	}
	if r.Changed {
		d.changes = append(d.changes, change{action: logged, student: entry.Student, university: r.University.Code, detail: given.reason})
	}
	return r, nil
}

// checkConsistent refuses to let the order of a list's rows choose between two of its entries.
func (d *desk) checkConsistent(student domain.StudentNo, r Recorded) error {
	if earlier, ok := d.earlier[student]; ok && (earlier.Action != r.Action || earlier.University != r.University) {
		return errors.New("is in the list twice, with different entries; keep the one that counts")
	}
	d.earlier[student] = r
	return nil
}

func (d *desk) pin(student domain.StudentNo, pin decision, r *Recorded) error {
	if d.ledger.has(student, strikes(pin.university)) {
		return fmt.Errorf("declined %s or is excluded from it; lift that first with `erasmus exclude --undo`", r.University)
	}
	if old, ok := d.ledger.find(student, is(domain.Pin)); ok && old.university != pin.university {
		d.ledger.unpin(student, old.university)
		r.Caveat = "this ends their pin to " + d.universities.At(old.university).String() + ", and any acceptance of that seat"
		d.changes = append(d.changes, change{action: actionUnpin, student: r.Student, university: d.universities.At(old.university).Code, detail: pin.reason})
	}
	if d.ledger.has(student, is(domain.Withdraw)) {
		r.Caveat = "this has no effect while they have withdrawn"
	}
	r.Changed = d.restate(student, pin)
	return nil
}

// restate records a pin or an exclusion, unless it stands already with the same reason.
func (d *desk) restate(student domain.StudentNo, given decision) (changed bool) {
	same := isAt(given.action, given.university)
	if old, ok := d.ledger.find(student, same); ok && old.reason == given.reason {
		return false
	}
	d.ledger.remove(student, same)
	d.ledger.add(student, given)
	return true
}

func (d *desk) unpin(student domain.StudentNo, university domain.UniversityNo, r *Recorded) error {
	if r.Changed = d.ledger.has(student, isAt(domain.Pin, university)); !r.Changed {
		return fmt.Errorf("is not pinned to %s; `erasmus log` shows their pins", r.University)
	}
	d.ledger.unpin(student, university)
	return nil
}

func (d *desk) liftStrike(student domain.StudentNo, university domain.UniversityNo, r *Recorded) error {
	if r.Changed = d.ledger.has(student, strikes(university)); !r.Changed {
		return fmt.Errorf("has neither declined %s nor been excluded from it; `erasmus log` shows what they have", r.University)
	}
	d.ledger.remove(student, strikes(university))
	if d.ledger.has(student, isAt(domain.Pin, university)) {
		r.Caveat = "their pin there counts again"
	}
	return nil
}
