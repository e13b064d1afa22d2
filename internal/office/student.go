package office

import (
	"context"

	"erasmus/internal/access"
	"erasmus/internal/admissions"
	"erasmus/internal/applicant"
	"erasmus/internal/report"
)

// StudentPages reads what one student sees of one call.
type StudentPages struct {
	office *Office
	call   string
	whose  report.Whose
}

// Application tries the rules with the answers of a form, which may be nil.
func (p StudentPages) Application(ctx context.Context, form *applicant.Form) (report.OwnApplication, error) {
	return p.office.reports.OwnApplication(ctx, p.call, p.whose, form)
}

// Result explains the published round.
func (p StudentPages) Result(ctx context.Context) (report.OwnResult, error) {
	return p.office.reports.OwnResult(ctx, p.call, p.whose)
}

// File gives one that the student has sent.
func (p StudentPages) File(ctx context.Context, header string) (applicant.File, error) {
	return p.office.reports.OwnFile(ctx, p.call, p.whose, header)
}

// PagesOf lets staff see a student's pages. It has no way to act for them.
func (r *Reader) PagesOf(id string) StudentPages {
	return StudentPages{r.desk.office, r.summary.Name, report.Whose{ID: id}}
}

// Student is one call, for whoever has signed in. It takes no id: every method finds the student by the address, in
// its own transaction, and returns applicant.ErrNoCall if the call does not have them.
type Student struct {
	StudentPages
	who admissions.Student
}

// Student refuses someone who has no address, as the owner of a server for one computer has none.
func (o *Office) Student(person access.Person, name, language string) (*Student, error) {
	if person.Address == "" {
		return nil, applicant.ErrNoCall
	}
	pages := StudentPages{o, name, report.Whose{Email: string(person.Address)}}
	return &Student{pages, admissions.Student{Address: person.Address, Language: language}}, nil
}

// Enrolments gives a person's record in each online call that has them as a student.
func (o *Office) Enrolments(ctx context.Context, person access.Person) ([]*applicant.Record, error) {
	return o.reports.Enrolments(ctx, string(person.Address))
}

// Apply stores their application.
func (s *Student) Apply(ctx context.Context, form applicant.Form) error {
	return s.office.admissions.Apply(ctx, s.who, s.call, form)
}

// Answer records their answer.
func (s *Student) Answer(ctx context.Context, answer applicant.Answer) error {
	return s.office.admissions.Answer(ctx, s.who, s.call, answer)
}
