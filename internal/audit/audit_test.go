package audit_test

import (
	"slices"
	"testing"

	"erasmus/internal/audit"
	"erasmus/internal/domain"
)

const oslo, gent, porto, riga = 1, 2, 3, 4

// soundRound is a second round in which every line of the rule plays a part.
func soundRound() *domain.Round {
	round := &domain.Round{
		Universities: domain.Universities{{Code: "OSLO", Seats: 1}, {Code: "GENT", Seats: 2}, {Code: "PORTO", Seats: 1}, {Code: "RIGA", Seats: 3}},
		Applications: domain.NewApplications(0),
		Ties:         domain.Ties{Rule: domain.ByOrder},
		Standings: map[domain.StudentNo]domain.Standing{
			1: {Withdrawn: true}, 5: {Accepted: gent}, 6: {Pinned: riga}, 7: {Struck: []domain.UniversityNo{riga}},
		},
		Previous:   []domain.Placement{4: {Status: domain.Offered, University: porto}, 5: {Status: domain.Offered, University: gent}},
		Placements: []domain.Placement{{}},
	}
	add := func(score domain.Score, status domain.Status, seat domain.UniversityNo, choices ...domain.UniversityNo) {
		round.Applications.Add(domain.Application{Score: score, Tiebreak: domain.NoScore, Choices: choices})
		round.Placements = append(round.Placements, domain.Placement{
			Rank: int32(len(round.Placements)), Status: status, University: seat, Choice: int16(slices.Index(choices, seat) + 1),
		})
	}
	add(90, domain.Withdrawn, domain.None, oslo)
	add(80, domain.Offered, oslo, oslo, gent)
	add(70, domain.Offered, gent, porto, oslo, gent)
	add(60, domain.Offered, porto, porto, riga) // holds it against student 3
	add(50, domain.Accepted, gent, riga, gent)
	add(40, domain.Pinned, riga, oslo)
	add(40, domain.Unplaced, domain.None, riga, gent)
	return round
}

func seat(r *domain.Round, student domain.StudentNo, status domain.Status, university domain.UniversityNo) {
	p := &r.Placements[student]
	p.Status, p.University, p.Choice = status, university, int16(slices.Index(r.Applications.Choices(student), university)+1)
}

func swapRanks(r *domain.Round, a, b domain.StudentNo) {
	r.Placements[a].Rank, r.Placements[b].Rank = r.Placements[b].Rank, r.Placements[a].Rank
}

func TestSoundRoundPasses(t *testing.T) {
	findings := audit.Check(soundRound())
	if len(findings) != 8 {
		t.Errorf("checked %d properties", len(findings))
	}
	for _, finding := range findings {
		if !finding.Holds() {
			t.Errorf("%+v", finding)
		}
	}
}

func TestDoctoredResultIsRejected(t *testing.T) {
	tests := []struct {
		name     string
		property int
		student  domain.StudentNo
		doctor   func(*domain.Round)
	}{
		{"last result missing", 1, 7, func(r *domain.Round) { r.Placements = r.Placements[:7] }},
		{"result blank", 1, 3, func(r *domain.Round) { r.Placements[3] = domain.Placement{} }},
		{"result for nobody", 1, 8, func(r *domain.Round) { r.Placements = append(r.Placements, r.Placements[7]) }},
		{"unknown university", 1, 2, func(r *domain.Round) { r.Placements[2].University = 9 }},
		{"offer without a seat", 1, 7, func(r *domain.Round) { r.Placements[7].Status = domain.Offered }},
		{"weaker ranked higher", 2, 3, func(r *domain.Round) { swapRanks(r, 2, 3) }},
		{"rank used twice", 2, 3, func(r *domain.Round) { r.Placements[3].Rank = 2 }},
		{"tie against import order", 2, 7, func(r *domain.Round) { swapRanks(r, 6, 7) }},
		{"tie without a rule", 2, 6, func(r *domain.Round) { r.Ties = domain.Ties{} }},
		{"tie against the lottery", 2, 6, func(r *domain.Round) { r.Ties = domain.Ties{Rule: domain.ByLottery, Seed: "a"} }},
		{"overfilled", 3, 7, func(r *domain.Round) { seat(r, 7, domain.Offered, gent) }},
		{"not chosen", 4, 3, func(r *domain.Round) { seat(r, 3, domain.Offered, riga) }},
		{"wrong choice number", 4, 3, func(r *domain.Round) { r.Placements[3].Choice = 1 }},
		{"wanted seat empty", 5, 3, func(r *domain.Round) { r.Universities[oslo-1].Seats++ }},
		{"passed over", 6, 2, func(r *domain.Round) { seat(r, 2, domain.Offered, gent); seat(r, 3, domain.Offered, oslo) }},
		{"hold kept in a fresh round", 6, 3, func(r *domain.Round) { r.Fresh = true }},
		{"hold kept though released", 6, 3, func(r *domain.Round) { r.Released = map[domain.StudentNo]bool{4: true} }},
		{"hold made of a pin", 6, 3, func(r *domain.Round) { r.Previous[4].Status = domain.Pinned }},
		{"holder moved down", 7, 4, func(r *domain.Round) { seat(r, 3, domain.Offered, porto); seat(r, 4, domain.Offered, riga) }},
		{"withdrawal ignored", 8, 1, func(r *domain.Round) { seat(r, 1, domain.Unplaced, domain.None) }},
		{"withdrawal invented", 8, 7, func(r *domain.Round) { seat(r, 7, domain.Withdrawn, domain.None) }},
		{"acceptance moved", 8, 5, func(r *domain.Round) { seat(r, 5, domain.Offered, riga) }},
		{"pin ignored", 8, 6, func(r *domain.Round) { seat(r, 6, domain.Unplaced, domain.None) }},
		{"pin invented", 8, 2, func(r *domain.Round) { seat(r, 2, domain.Pinned, oslo) }},
		{"strike ignored", 8, 7, func(r *domain.Round) { seat(r, 7, domain.Offered, riga) }},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			round := soundRound()
			test.doctor(round)
			finding := audit.Check(round)[test.property-1]
			if finding.Holds() || !slices.ContainsFunc(finding.Examples, func(v audit.Violation) bool { return v.Student == test.student }) {
				t.Errorf("want student %d named, got %+v", test.student, finding)
			}
		})
	}
}
