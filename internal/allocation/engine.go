package allocation

import "slices"

// Engine runs one round by deferred acceptance, fed one student at a time.
type Engine struct {
	round      Round
	quotas     []quota     // by university
	bars       []int32     // by university: copies of quota.bar, packed since most proposals end there
	promises   []Promises  // by university
	placements []Placement // by student
	byRank     []StudentNo
}

// Promises counts the seats of a university that a round may not take away.
type Promises struct {
	University               UniversityNo
	Pins, Acceptances, Holds int32
}

// New prepares a round, setting aside the seats of pins and acceptances.
func New(round Round) *Engine {
	e := &Engine{
		round:      round,
		quotas:     make([]quota, len(round.Seats)),
		bars:       make([]int32, len(round.Seats)),
		promises:   make([]Promises, len(round.Seats)),
		placements: make([]Placement, round.Students+1),
		byRank:     make([]StudentNo, 1, round.Students+1),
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
	placement := &e.placements[student]
	*placement = Placement{Rank: int32(len(e.byRank))}
	e.byRank = append(e.byRank, student)

	if status, seat, settled := settle(e.round.Standings[student]); settled {
		placement.Status, placement.University = status, seat
		placement.Choice = int16(slices.Index(e.round.Choices(student), seat) + 1)
		return
	}
	if held := e.round.hold(student); held != None {
		e.promises[held].Holds++
	}
	for student != None {
		student = e.propose(student)
	}
}

// propose seats a student at the best choice that they have not yet tried, and
// returns whoever had to leave it.
func (e *Engine) propose(student StudentNo) (displaced StudentNo) {
	placement := &e.placements[student]
	rank, choices := placement.Rank, e.round.Choices(student)
	struck := e.round.Standings[student].Struck
	held := e.round.hold(student)

	for i := int(placement.Choice); i < len(choices); i++ {
		university := choices[i]
		// A holder can be refused only where more is promised than there is, which Finish reports.
		if bar := e.bars[university]; rank >= bar && (university != held || bar == 0) || slices.Contains(struck, university) {
			continue
		}
		displacedRank := e.quotas[university].admit(rank, university == held)
		e.bars[university] = e.quotas[university].bar()
		placement.Status, placement.University, placement.Choice = Offered, university, int16(i+1)
		return e.byRank[displacedRank]
	}
	placement.Status, placement.University, placement.Choice = Unplaced, None, 0
	return None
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
	return e.placements, nil
}

// Order lists the students as they were added.
func (e *Engine) Order() []StudentNo { return e.byRank[1:] }
