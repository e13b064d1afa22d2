package admissions

import (
	"context"
	"fmt"
	"strconv"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/db"
	"erasmus/internal/domain"
	"erasmus/internal/usertext"
)

// span is a range of student numbers, both ends included.
type span struct{ first, last domain.StudentNo }

func (c *call) everyone() span { return span{1, c.students} }

func (c *call) damagedf(format string, args ...any) error {
	return fmt.Errorf("call %s was changed outside erasmus: %s; restore it from a backup", c.Name, fmt.Sprintf(format, args...))
}

func (c *call) loadUniversities(ctx context.Context, round int32) (domain.Universities, error) {
	rows, err := c.queries.UniversityList(ctx, c.ID, round)
	universities := make(domain.Universities, len(rows))
	for i, row := range rows {
		universities[i] = domain.University(row)
	}
	return universities, err
}

// loadResult loads a whole round for showing, and refuses one that cannot be shown.
func (c *call) loadResult(ctx context.Context, round db.Round) (domain.Universities, []domain.Placement, error) {
	universities, err := c.loadUniversities(ctx, round.Round)
	if err != nil {
		return nil, nil, err
	}
	placements, err := c.loadPlacements(ctx, round.Round, span{1, round.Students})
	if err != nil {
		return nil, nil, err
	}
	for _, placement := range placements[1:] {
		if placement.Status == 0 || !universities.Has(placement.University) {
			return nil, nil, c.damagedf("round %d is not whole, as `erasmus verify` shows", round.Round)
		}
	}
	return universities, placements, nil
}

func (s *session) tick(stage string, done, total int64) {
	if done%(1<<14) == 0 || done == total {
		s.events.Progress(stage, done, total)
	}
}

// eachApplication visits a round's applications in import order, a page at a time.
func (c *call) eachApplication(ctx context.Context, round int32, students span, visit func(domain.StudentNo, domain.Application) error) error {
	const pageRows = 10_000
	for first := students.first; first <= students.last; first += pageRows {
		last := min(first+pageRows-1, students.last)
		rows, err := c.queries.ApplicationListRange(ctx, db.ApplicationListRangeParams{CallID: c.ID, Round: round, FirstNo: first, LastNo: last})
		if err != nil {
			return err
		}
		if len(rows) != int(last-first+1) {
			return c.damagedf("applications are missing or doubled")
		}
		for _, row := range rows {
			err := visit(row.StudentNo, domain.Application{
				ID: row.Student, Name: row.Name.String, Score: domain.Score(row.Score), Tiebreak: scoreOf(row.Tiebreak),
				Choices: row.Choices, Kept: row.Kept,
			})
			if err != nil {
				return err
			}
		}
		c.events.Progress("reading applications", int64(last), int64(students.last))
	}
	return nil
}

// streamByMerit feeds a round's students from PostgreSQL, best first, keeping what the rule needs of each.
func (c *call) streamByMerit(ctx context.Context, number int32, students int32, round *domain.Round) meritStream {
	return func(yield func(domain.StudentNo)) error {
		rows, err := c.tx.Query(ctx, db.ApplicationStreamByMerit, round.Ties.Seed, c.ID, number)
		if err != nil {
			return err
		}
		seen := make([]bool, students+1)
		var row db.ApplicationStreamByMeritRow
		var id pgtype.Text // which sqlc takes for never null
		var read int64
		_, err = pgx.ForEachRow(rows, []any{&row.StudentNo, &row.Score, &row.Tiebreak, &row.Choices, &id}, func() error {
			if row.StudentNo < 1 || row.StudentNo > students || seen[row.StudentNo] || !round.Universities.HasAll(row.Choices) {
				return c.damagedf("application number %d does not fit round %d", row.StudentNo, number)
			}
			seen[row.StudentNo] = true
			round.Applications.Put(row.StudentNo, domain.Application{
				ID: id.String, Score: domain.Score(row.Score), Tiebreak: scoreOf(row.Tiebreak), Choices: row.Choices,
			})
			yield(row.StudentNo)
			read++
			c.tick("allocating", read, int64(students))
			return nil
		})
		if err == nil && read != int64(students) {
			return c.damagedf("round %d has %d of its %d applications", number, read, students)
		}
		return err
	}
}

// lookUpIDs finds ids in the database, since the stream leaves them out.
func (c *call) lookUpIDs(ctx context.Context) idLookup {
	return func(students []domain.StudentNo) ([]string, error) {
		return c.queries.ApplicationListIDs(ctx, c.ID, students)
	}
}

// findStudents maps ids to numbers. An unknown id maps to None.
func (c *call) findStudents(ctx context.Context, ids []string) (map[string]domain.StudentNo, error) {
	numbers := make(map[string]domain.StudentNo, len(ids))
	var stored []string
	for _, id := range ids {
		if position, err := strconv.Atoi(id); err == nil && strconv.Itoa(position) == id && 1 <= position && position <= int(c.Positional) {
			numbers[id] = domain.StudentNo(position)
		} else {
			stored = append(stored, id)
		}
	}
	rows, err := c.queries.ApplicationFindByIDs(ctx, c.ID, stored)
	for _, row := range rows {
		numbers[row.Student] = row.StudentNo
	}
	return numbers, err
}

func (c *call) unknownStudent(id string) error {
	return fmt.Errorf("call %s has no student %s; check the id, with any leading zeros", c.Name, usertext.Quote(id))
}
