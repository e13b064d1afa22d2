package intake

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"erasmus/internal/call"
	"erasmus/internal/intake/sheet"
	"erasmus/internal/refusal"
	"erasmus/internal/usertext"
)

// scoreWatch looks at the scores together.
type scoreWatch struct {
	highest []scoreAt // the different ones, highest first
	count   int
	sum     float64

	percentages, plain cellSet

	anyRowFitsHeader bool // it has exactly as many cells
	splitScores      refusal.List
}

type scoreAt struct {
	score call.Score
	cells *cellSet
}

func (s *studentReader) watchScore(r record) {
	const highestKept = 10
	w, score, c := &s.scores, s.application.Score, s.score.column
	w.count, w.sum = w.count+1, w.sum+float64(score)
	if len(w.highest) < highestKept || score >= w.highest[highestKept-1].score {
		at, found := slices.BinarySearchFunc(w.highest, score, func(a scoreAt, b call.Score) int {
			return cmp.Compare(b, a.score)
		})
		if !found {
			w.highest = slices.Insert(w.highest, at, scoreAt{score, &cellSet{}})
			w.highest = w.highest[:min(len(w.highest), highestKept)]
		}
		w.highest[at].cells.add(r.place(c))
	}

	kind := &w.plain
	if isPercentage(r.at(c)) {
		kind = &w.percentages
	}
	if score != 0 && kind.isFull() { // 0 is the same either way
		kind.moreRows++
	} else if score != 0 {
		kind.add(r.place(c))
	}
	s.watchForSplitScore(r[c.file], c)
}

// watchForSplitScore notes a row in which an unquoted decimal comma may have split the score, and pushed an empty
// cell past the header. That is a problem only if other rows have no such cell, which is known at the end.
func (s *studentReader) watchForSplitScore(row sheet.Row, c *column) {
	w, l := &s.scores, c.layout
	w.anyRowFitsHeader = w.anyRowFitsHeader || row.Width == l.header.Width
	if row.Width <= l.header.Width || l.table.Delimiter != ',' {
		return
	}
	whole, next := row.At(c.index).Text, row.At(c.index+1).Text
	if usertext.IsDigits(whole) && usertext.IsDigits(next) {
		w.splitScores.Add(c.at(row.Number).Errorf("the row has more cells than the header, "+
			"so the score may be %s,%s; put it in quotation marks, or delete the extra commas", whole, next))
	}
}

// sumsUp reports whether the last score is the total or the average of those before it.
func (w *scoreWatch) sumsUp(last call.Score) bool {
	const rounding = float64(call.Point) / 20
	others, score := w.sum-float64(last), float64(last)
	return w.count > 2 && last > 0 &&
		(math.Abs(score-others) <= rounding || math.Abs(score-others/float64(w.count-1)) <= rounding)
}

// judgeScores records the problems that only the whole column shows, and returns its warnings.
func (s *studentReader) judgeScores() []Finding {
	w := &s.scores
	if w.anyRowFitsHeader {
		for _, problem := range w.splitScores.First {
			s.problems.Add(problem)
		}
		s.problems.Omitted += w.splitScores.Omitted
	}
	if w.percentages.cells != nil && w.plain.cells != nil {
		fewer, more, is, are := &w.percentages, &w.plain, "a percentage", "a plain number"
		if fewer.len() > more.len() {
			fewer, more, is, are = more, fewer, are, is
		}
		s.problems.Add(fewer.findings(fmt.Errorf("the score is %s, but that of row %d is %s, and 95%% counts as 0.95; "+
			"write them all in one way", is, more.cells[0].Row, are))[0])
	}
	return w.outliers(s.scoring)
}

// outliers warns of the few scores that are over a hundred times the next.
func (w *scoreWatch) outliers(scoring call.Scoring) []Finding {
	var above cellSet
	for i := 0; i+1 < len(w.highest) && scoring == call.ByScore; i++ {
		for _, cell := range w.highest[i].cells.cells {
			above.add(cell)
		}
		score, next := w.highest[i].score, w.highest[i+1].score
		isFew := above.len() == 1 || 2*above.len() <= w.plain.len()+w.percentages.len() && !above.isFull()
		if next > 0 && (score-1)/100 >= next && isFew {
			return above.findings(fmt.Errorf("the score %s is over a hundred times the next, %s, and comes first; "+
				"if it is a date that became a number, or has lost its decimal mark, correct it",
				w.highest[0].score, next))
		}
	}
	return nil
}

// compareWithStoredScores warns of an amendment whose scores are on another scale than the call's.
func (s *studentReader) compareWithStoredScores() error {
	w, amended := &s.scores, s.run.amended
	if !amended.Exists() || w.highest == nil || s.scoring != call.ByScore || amended.Scoring != call.ByScore {
		return nil
	}
	stored, err := s.run.Target.HighestScore()
	given := w.highest[0]
	switch {
	case err != nil || stored == 0:
	case w.percentages.cells != nil && stored > 2*call.Point:
		warning := fmt.Errorf("the score is a percentage, so 95%% counts as 0.95, but the call's scores go up to %s; "+
			"write it as they are written", stored)
		s.warnings = append(s.warnings, w.percentages.findings(warning)...)
	case w.outliers(s.scoring) != nil:
	case (given.score-1)/100 >= stored, stored <= call.Point && given.score > 10*call.Point:
		warning := fmt.Errorf("the score %s is far above the call's highest, %s, and comes first; "+
			"if it is a date that became a number, or is on another scale, correct it", given.score, stored)
		s.warnings = append(s.warnings, given.cells.findings(warning)...)
	}
	return err
}
