package admissions

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"erasmus/db"
	"erasmus/internal/audit"
	"erasmus/internal/domain"
)

// Verdict is the outcome of checking one property.
type Verdict struct {
	Number         int
	Property       string
	Checked, Holds bool
	Violations     int
	Examples       []string // the first few, naming the students
}

// Verified is the outcome of Verify.
type Verified struct {
	Round    int32
	Verdicts []Verdict
}

// Holds reports whether every property was checked and found true.
func (v Verified) Holds() bool {
	return !slices.ContainsFunc(v.Verdicts, func(verdict Verdict) bool { return !verdict.Holds })
}

// Verify audits a stored round against the data of its day, and runs it again to compare.
func (s *Service) Verify(ctx context.Context, name string, number int32) (Verified, error) {
	return readRound(ctx, s, name, number, func(c *call, round db.Round) (Verified, error) {
		replay, err := c.loadDraft(ctx, round.Round, round.Students)
		if err != nil {
			return Verified{}, err
		}
		replay.Ties, replay.Fresh, replay.Released = tiesOf(round.Ties, round.Seed), round.Fresh, map[domain.StudentNo]bool{}
		for _, student := range round.Released {
			replay.Released[student] = true
		}
		refusal := replay.assignByMerit(ctx)
		if refusal != nil && !errors.Is(refusal, ErrRefused) {
			return Verified{}, refusal
		}

		stored := replay.Round
		if stored.Placements, err = c.loadPlacements(ctx, round.Round, span{1, max(round.Students, c.students) + 1}); err != nil {
			return Verified{}, err
		}
		for len(stored.Placements) > int(round.Students)+1 && stored.Placements[len(stored.Placements)-1].Status == 0 {
			stored.Placements = stored.Placements[:len(stored.Placements)-1] // what remains past the round's size is a violation
		}

		findings := audit.Check(&stored)
		same := audit.Finding{Number: len(findings) + 1, Property: "a replay gives the same placements", Checked: true}
		figures := audit.Finding{Number: len(findings) + 2, Property: "the stored totals, cut-offs and waiting lists are the replay's"}
		if refusal != nil {
			same.Add(audit.Violation{Text: refusal.Error()})
		} else {
			comparePlacements(stored.Placements, replay.Placements, &same)
			if err := replay.compareFigures(ctx, round, &figures); err != nil {
				return Verified{}, err
			}
		}
		verdicts, err := wordFindings(append(findings, same, figures), c.lookUpIDs(ctx))
		return Verified{Round: round.Round, Verdicts: verdicts}, err
	})
}

func comparePlacements(stored, replayed []domain.Placement, finding *audit.Finding) {
	for student, placement := range replayed {
		if stored[student] != placement {
			finding.Add(audit.Violation{Student: domain.StudentNo(student), Text: "has another result in the replay"})
		}
	}
}

func (d *draft) compareFigures(ctx context.Context, round db.Round, finding *audit.Finding) error {
	rows, err := d.call.queries.CutoffList(ctx, round.CallID, round.Round)
	if err != nil {
		return err
	}
	finding.Checked = true
	if s := summarise(&d.Round); s.Placed != round.Placed || s.Unplaced != round.Unplaced || s.Vacant != round.Vacant {
		finding.Add(audit.Violation{Text: "the round's totals differ"})
	}
	if len(rows) != len(d.Universities) {
		finding.Add(audit.Violation{Text: fmt.Sprintf("there are cut-offs for %d of %d universities", len(rows), len(d.Universities))})
		return nil
	}
	for i, row := range rows {
		k := d.cutoffs[i+1]
		if int(row.UniversityNo) != i+1 || row.Placed != k.placed || row.Applicants != k.applicants || row.FirstChoices != k.firstChoices ||
			scoreOf(row.FirstScore) != k.firstScore || scoreOf(row.LastScore) != k.lastScore || !slices.Equal(row.Waiting, k.waiting) {
			finding.Add(audit.Violation{Text: fmt.Sprintf("the figures of %s differ", d.Universities[i])})
		}
	}
	return nil
}

// wordFindings puts ids in place of the audit's student numbers.
func wordFindings(findings []audit.Finding, lookUp idLookup) ([]Verdict, error) {
	verdicts := make([]Verdict, len(findings))
	for i, f := range findings {
		verdicts[i] = Verdict{Number: f.Number, Property: f.Property, Checked: f.Checked, Holds: f.Holds(), Violations: f.Violations}
		for _, v := range f.Examples {
			ids, err := lookUp([]domain.StudentNo{v.Student, v.Other})
			if err != nil {
				return nil, err
			}
			text := v.Text
			if v.Student != domain.None {
				text = "student " + ids[0] + " " + text
			}
			if v.Other != domain.None {
				text += " student " + ids[1]
			}
			verdicts[i].Examples = append(verdicts[i].Examples, text)
		}
	}
	return verdicts, nil
}
