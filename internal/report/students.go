package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/store"
	"erasmus/internal/usertext"
)

// Selection is which of a call's students to list, and in what order.
type Selection struct {
	Filter Filter
	Order  Order
}

// Filter goes by the last round, but in an online call Unanswered goes by the published one.
type Filter string

// The filters.
const (
	Everyone   Filter = ""
	Seated     Filter = "placed"
	Unanswered Filter = "unanswered" // offered a seat, with no answer on record
	Unseated   Filter = "unplaced"
	Withdrawn  Filter = "withdrawn"
)

// Order is an order of students.
type Order string

// The orders.
const (
	ByMerit  Order = "" // in the last round; then, as imported, those whom it did not have
	ByName   Order = "name"
	ByImport Order = "import"
)

// Filters and Orders list the constants.
var (
	Filters = []Filter{Everyone, Seated, Unanswered, Unseated, Withdrawn}
	Orders  = []Order{ByMerit, ByName, ByImport}
)

// StudentRow is a student in a list.
type StudentRow struct {
	ID, Name  string
	Score     call.Score
	Placement call.Placement // zero if the round did not have them
	Seat      call.University
	Since     []call.Action // recorded since the round, and bearing on that result
}

// StudentPage is a part of a list of students.
type StudentPage struct {
	Rows    []StudentRow
	Total   int // 0 for a search, which does not count
	HasMore bool
}

// Students lists a page of a call's students as they stand, with their results in the last round.
func (s *Service) Students(ctx context.Context, name string, which Selection, skip int) (StudentPage, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (StudentPage, error) {
		students, total, err := b.listed(ctx, which, skip, PageSize)
		if err != nil {
			return StudentPage{}, err
		}
		found, err := b.lookUp(ctx, students, b.call.NextRound)
		if err != nil {
			return StudentPage{}, err
		}
		rows, err := b.studentRows(ctx, found)
		return StudentPage{Rows: rows, Total: total, HasMore: skip+PageSize < total}, err
	})
}

func (b *browsing) listed(ctx context.Context, which Selection, skip, take int) ([]call.StudentNo, int, error) {
	c := b.call
	if which.Filter == Everyone && (which.Order == ByImport || which.Order == ByMerit && c.LastRound() == 0) {
		return numbered(c.Students, skip, take), int(c.Students), nil
	}
	basis := fmt.Sprintf("round %d, %d students", c.LastRound(), c.Students)
	if which.Filter == Unanswered || which.Order == ByName {
		// Any change may settle an offer, but only an amendment changes a name.
		last, _, err := b.tx.ChangeSince(ctx, c, call.Seen{
			Everything: which.Filter == Unanswered, Actions: []call.LogAction{call.LogAmend},
		})
		if err != nil {
			return nil, 0, err
		}
		basis += fmt.Sprintf(", version %d", last.Version)
	}
	return b.part(ctx, list{
		name: fmt.Sprintf("students %s, %s", which.Filter, which.Order), basis: basis,
		make: func() ([]int32, error) { return b.selectStudents(ctx, which) },
	}, skip, take)
}

func (b *browsing) selectStudents(ctx context.Context, which Selection) ([]call.StudentNo, error) {
	c := b.call
	placements, err := b.tx.Placements(ctx, c, c.LastRound(), c.Everyone())
	if err != nil {
		return nil, err
	}
	admits, err := b.filter(ctx, which.Filter, placements)
	if err != nil {
		return nil, err
	}

	students := call.OneTo(int(c.Students))
	switch which.Order {
	case ByMerit:
		students = inMeritOrder(students, placements)
	case ByName:
		err = b.sortByName(ctx, students)
	case ByImport:
	}
	return slices.DeleteFunc(students, func(student call.StudentNo) bool { return !admits(student) }), err
}

func (b *browsing) filter(
	ctx context.Context, f Filter, placements call.Placements,
) (admits func(call.StudentNo) bool, err error) {
	var decisions store.DecisionsByStudent
	if f == Unanswered && b.call.Online.IsOnline() {
		unanswered, err := b.tx.UnansweredNumbers(ctx, b.call)
		return func(student call.StudentNo) bool {
			_, found := slices.BinarySearch(unanswered, student)
			return found
		}, err
	} else if f == Unanswered {
		decisions, err = b.tx.Decisions(ctx, b.call, b.call.NextRound, b.call.Everyone())
	}
	return func(student call.StudentNo) bool { return f.admits(placements.Of(student), decisions[student]) }, err
}

func (f Filter) admits(p call.Placement, decisions call.Decisions) bool {
	switch f {
	case Seated:
		return p.University != call.None
	case Unanswered:
		return p.Status == call.Offered && !decisions.SettlesOffer(p.University)
	case Unseated:
		return p.Status == call.Unplaced
	case Withdrawn:
		return p.Status == call.Withdrawn
	default:
		return true
	}
}

// inMeritOrder puts each student at their rank, and those who have none after them.
func inMeritOrder(students []call.StudentNo, placements call.Placements) []call.StudentNo {
	byRank := make([]call.StudentNo, len(students)+1)
	for _, student := range students {
		if rank := int(placements.Of(student).Rank); 0 < rank && rank <= len(students) && byRank[rank] == call.None {
			byRank[rank] = student
		} else {
			byRank = append(byRank, student)
		}
	}
	return slices.DeleteFunc(byRank, func(student call.StudentNo) bool { return student == call.None })
}

func (b *browsing) sortByName(ctx context.Context, students []call.StudentNo) error {
	names := make([]string, b.call.Students+1)
	err := b.tx.EachApplication(ctx, b.call, b.call.NextRound, b.call.Everyone(),
		func(student call.StudentNo, a call.Application) error {
			names[student] = strings.Join(usertext.FoldedWords(a.Name), " ")
			return nil
		})
	slices.SortFunc(students, func(x, y call.StudentNo) int {
		return cmp.Or(strings.Compare(names[x], names[y]), cmp.Compare(x, y))
	})
	return err
}

// lookUp loads some students' data as of a round, with their results in the last one.
func (b *browsing) lookUp(ctx context.Context, students []call.StudentNo, round int32) ([]db.BrowseStudentsRow, error) {
	if len(students) == 0 {
		return nil, nil
	}
	return b.tx.Queries().BrowseStudents(ctx, db.BrowseStudentsParams{
		CallID: b.call.ID, StudentNos: students, DataRound: round, ResultRound: b.call.LastRound(),
	})
}

func (b *browsing) studentRows(ctx context.Context, found []db.BrowseStudentsRow) ([]StudentRow, error) {
	students, seats := make([]call.StudentNo, len(found)), make([]call.UniversityNo, len(found))
	for i, row := range found {
		students[i], seats[i] = row.StudentNo, row.UniversityNo
	}
	decisions, err := b.tx.Queries().BrowseNewDecisions(ctx, db.BrowseNewDecisionsParams{
		CallID: b.call.ID, NextRound: b.call.NextRound, StudentNos: students,
	})
	if err != nil {
		return nil, err
	}
	universities, err := b.tx.UniversitiesNumbered(ctx, b.call, b.call.NextRound, seats)
	rows := make([]StudentRow, len(found))
	for i, row := range found {
		rows[i] = StudentRow{
			ID: row.Student, Name: row.Name, Score: call.Score(row.Score), Seat: universities[row.UniversityNo],
			Placement: call.Placement{
				Rank: row.Rank, University: row.UniversityNo, Choice: int16(row.Choice),
				Status: store.StatusOf(row.Status),
			},
		}
		for _, d := range decisions {
			action := call.Action(d.Action)
			if d.StudentNo == row.StudentNo && bearsOn(row.UniversityNo, action, d.UniversityNo) {
				rows[i].Since = append(rows[i].Since, action)
			}
		}
	}
	return rows, err
}

// bearsOn reports whether a decision concerns a student's result. An exclusion from elsewhere does not.
func bearsOn(seat call.UniversityNo, action call.Action, university call.UniversityNo) bool {
	return action != call.Exclude || university == seat
}
