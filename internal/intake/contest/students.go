package contest

import (
	"erasmus/internal/domain"
	"erasmus/internal/english"
	"erasmus/internal/hugepages"
	"erasmus/internal/usertext"
)

// readStudents reads up to the announced number of lines, and returns how many there were.
func (r *reader) readStudents(universities, announced int) (read int) {
	const (
		trusted         = 1 << 20 // the header may lie, so it reserves no more until that many have come
		bytesPerStudent = 40
	)
	r.input.Applications, r.chosenOn = domain.NewApplications(0), make([]int32, universities+1)
	reserve := func(students int) {
		hugepages.Expect((students - read) * bytesPerStudent)
		r.input.Applications.Reserve(students)
	}
	reserve(min(announced, trusted))
	for ; read < announced && r.next(); read++ {
		if read == trusted {
			reserve(announced)
		}
		r.readStudent()
	}
	return read
}

// readStudent checks the current line, and keeps it if the file is sound so far.
func (r *reader) readStudent() {
	score := r.numbers[0]
	if r.check(0, "the score", r.limits.score) && r.strict {
		if line, taken := r.scoreLine[score]; taken {
			r.problemf("the score %d is also on line %d, and --strict allows no equal scores", score, line)
		}
		r.scoreLine[score] = r.line
	}
	if len(r.numbers) < 2 {
		r.problemf("expected the number of choices after the score; write 0 for none")
		return
	}
	if listed := len(r.numbers) - 2; r.check(1, "the number of choices", r.limits.choices) && r.numbers[1] != int64(listed) {
		r.problemf("the line announces %s but has %d; correct its second number or the list", english.Count(r.numbers[1], "choice"), listed)
	}
	r.readChoices()
	if r.problems.Len() == 0 {
		r.input.Applications.Add(domain.Application{Score: domain.Score(score) * domain.Point, Tiebreak: domain.NoScore, Choices: r.choices})
	}
}

func (r *reader) readChoices() {
	r.choices = r.choices[:0]
	for i, university := range r.numbers[2:] {
		switch {
		case university == notANumber:
			r.problemf("choice %d is %s, which is not a university's number", i+1, usertext.Quote(r.word(i+2)))
		case university == 0:
			r.problemf("choice %d is university 0, but they are numbered from 1", i+1)
		case university >= int64(len(r.chosenOn)):
			r.problemf("choice %d is university %s, but the file has only %d", i+1, usertext.Shorten(r.word(i+2), 30), len(r.chosenOn)-1)
		case r.chosenOn[university] != int32(r.line):
			r.chosenOn[university] = int32(r.line)
			r.choices = append(r.choices, domain.UniversityNo(university))
		case r.strict:
			r.problemf("choice %d repeats university %d, which --strict does not allow", i+1, university)
		default:
			r.input.Warnings.Addf("%s:%d: choice %d repeats university %d and is dropped", r.name, r.line, i+1, university)
		}
	}
}
