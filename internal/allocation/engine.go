package allocation

import "slices"

// Engine runs one round by deferred acceptance, fed one student at a time.
// Until the end it keeps students by rank, and so writes memory in order.
type Engine struct {
	round    Round
	quotas   []quota     // by university
	bars     []int32     // by university: copies of quota.bar, packed since most proposals end there
	promises []Promises  // by university
	students []StudentNo // by rank
	obtained []int16     // by rank: the choice at which a competing student sits, or 0
}

// Promises counts the seats of a university that a round may not take away.
type Promises struct {
	University               UniversityNo
	Pins, Acceptances, Holds int32
}

// New prepares a round, setting aside the seats of pins and acceptances.
func New(round Round) *Engine {
	e := &Engine{
		round:    round,
		quotas:   make([]quota, len(round.Seats)),
		bars:     make([]int32, len(round.Seats)),
		promises: make([]Promises, len(round.Seats)),
		students: make([]StudentNo, 1, round.Students+1),
		obtained: make([]int16, round.Students+1),
	}
	for _, standing := range round.Standings {
		if status, seat, _ := settle(standing); status == Pinned {
			e.promises[seat].Pins++
		} else if status == Accepted {
			e.promises[seat].Acceptances++
		}
	}
	for university, seats := range round.Seats {
		promised := &e.promises[university]
		promised.University = UniversityNo(university)
		e.quotas[university].free = seats - promised.Pins - promised.Acceptances
		e.bars[university] = e.quotas[university].bar()
	}
	return e
}

// Add takes the next student in merit order.
func (e *Engine) Add(student StudentNo) {
	rank := int32(len(e.students))
	e.students = append(e.students, student)
	if _, _, settled := settle(e.round.Standings[student]); settled {
		return
	}
	if held := e.round.hold(student); held != None {
		e.promises[held].Holds++
	}
	for rank != 0 {
		rank = e.propose(rank)
	}
}

// propose seats the student of a rank at the best choice that they have not yet
// tried, and returns the rank of whoever had to leave it, or 0.
func (e *Engine) propose(rank int32) (displaced int32) {
	student := e.students[rank]
	choices, struck, held := e.round.Choices(student), e.round.Standings[student].Struck, e.round.hold(student)

	for i := int(e.obtained[rank]); i < len(choices); i++ {
		university := choices[i]
		// A holder can be refused only where more is promised than there is, which Finish reports.
		if bar := e.bars[university]; rank >= bar && (university != held || bar == 0) || slices.Contains(struck, university) {
			continue
		}
		// Only a holder sets off a displacement, so without any, nobody need be remembered.
		displaced = e.quotas[university].admit(rank, university == held || !e.round.hasHolds())
		e.bars[university], e.obtained[rank] = e.quotas[university].bar(), int16(i+1)
		return displaced
	}
	e.obtained[rank] = 0
	return 0
}

// Finish returns the placements by student. If any university has promised more
// seats than it has, there is no valid result and it returns those instead.
func (e *Engine) Finish() (placements []Placement, overpromised []Promises) {
	for university, p := range e.promises {
		if p.Pins+p.Acceptances+p.Holds > e.round.Seats[university] {
			overpromised = append(overpromised, p)
		}
	}
	if overpromised != nil {
		return nil, overpromised
	}
	placements = make([]Placement, e.round.Students+1)
	for i, student := range e.Order() {
		placements[student] = Placement{Rank: int32(i + 1), Choice: e.obtained[i+1]}
	}
	for student := range StudentNo(e.round.Students) {
		e.complete(student+1, &placements[student+1])
	}
	return placements, nil
}

// complete gives a placement its status and university.
func (e *Engine) complete(student StudentNo, p *Placement) {
	var settled bool
	if p.Status, p.University, settled = settle(e.round.Standings[student]); settled {
		p.Choice = int16(slices.Index(e.round.Choices(student), p.University) + 1)
	} else if p.Choice > 0 {
		p.Status, p.University = Offered, e.round.Choices(student)[p.Choice-1]
	}
}

// Order lists the students as they were added.
func (e *Engine) Order() []StudentNo { return e.students[1:] }
