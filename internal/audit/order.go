package audit

import (
	"bytes"
	"crypto/sha256"

	"erasmus/internal/call"
)

// contender is a student as one order sees them.
type contender struct {
	student call.StudentNo // None in the zero contender
	rank    int32
	merit   call.Merit
}

func (r *round) inGeneral(student call.StudentNo) contender {
	if r.Assessment != nil {
		return contender{student: student, merit: r.Assessment.General(student)}
	}
	merit := call.Merit{Score: r.Applications.Score(student), Tiebreak: r.Applications.Tiebreak(student)}
	return contender{student: student, merit: merit}
}

// atChoice is the student as the university of one of their choices sees them.
func (r *round) atChoice(student call.StudentNo, choice int) contender {
	if r.Assessment != nil {
		return contender{student: student, merit: r.Assessment.MeritAt(student, choice)}
	}
	return contender{student: student, rank: r.Placements[student].Rank}
}

// goesBefore compares two contenders for one university. Without rules it can go by their ranks, which is quicker.
func (r *round) goesBefore(a, b contender) bool {
	if r.Assessment != nil {
		return r.hasMoreMerit(a, b)
	}
	return a.rank < b.rank
}

func (r *round) hasMoreMerit(a, b contender) bool {
	x, y := a.merit, b.merit
	switch {
	case y.Score == call.NoScore:
		return x.Score != call.NoScore || a.student < b.student
	case x.Score == call.NoScore:
		return false
	case x.Score != y.Score:
		return (x.Score < y.Score) == (r.Scoring == call.ByRank || r.Scoring == call.ByLowScore)
	case x.Tiebreak != y.Tiebreak:
		return x.Tiebreak > y.Tiebreak
	case r.Ties.Rule == call.ByLottery:
		first := sha256.Sum256([]byte(r.Ties.Seed + ":" + r.Applications.ID(a.student)))
		second := sha256.Sum256([]byte(r.Ties.Seed + ":" + r.Applications.ID(b.student)))
		return bytes.Compare(first[:], second[:]) < 0
	}
	return r.Ties.Rule == call.ByOrder && a.student < b.student
}
