package report

import (
	"context"
	"slices"

	"erasmus/db"
	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/rules"
	"erasmus/internal/store"
)

// StudentFile is all that the office knows of one student.
type StudentFile struct {
	Application call.Application // as it stands
	KeptColumns []string
	Scoring     call.Scoring // of the imported score
	Choices     []call.University
	Since       []call.Action   // as in StudentRow, if there is an Explanation
	Decisions   []NamedDecision // that the next round will apply
	History     []call.LogLine  // the newest first, and no more than PageSize

	Files []applicant.StoredFile
	// Announced is the seat that answers are about, which in an online call may not be the last round's.
	Announced call.University

	Explanation *Explanation // of the last round; nil if that did not have the student
	// Prospects is what the rules make of each choice as things stand. Only a student without an Explanation has it.
	Prospects []Prospect
}

// NamedDecision is a call.Decision with its university.
type NamedDecision struct {
	Action     call.Action
	University call.University
	Reason     string
}

// Prospect is a student's standing at a choice, before any round.
type Prospect struct {
	Score   call.Score
	Points  []call.NamedPoints
	Verdict call.Verdict
}

// Student gathers one student's file.
func (s *Service) Student(ctx context.Context, name, id string) (*StudentFile, error) {
	return browse(ctx, s.pool, name, func(b *browsing) (*StudentFile, error) {
		tx, c := b.tx, b.call
		student, err := tx.Student(ctx, c, id)
		if err != nil {
			return nil, err
		}
		file := &StudentFile{KeptColumns: c.Headers.Kept, Scoring: c.Scoring}
		if file.Application, err = tx.Application(ctx, c, c.NextRound, student); err != nil {
			return nil, err
		}
		history, err := tx.Queries().LogListOfStudent(ctx, db.LogListOfStudentParams{
			CallID: c.ID, Student: id, Lines: PageSize,
		})
		if err != nil {
			return nil, err
		}
		file.History = store.LogLines(history)
		if file.Files, err = tx.Files(ctx, c, id); err != nil {
			return nil, err
		}
		if file.Explanation, err = s.explainLastRound(ctx, b, student); err == nil && file.Explanation == nil {
			file.Prospects, err = b.prospects(ctx, student, file.Application)
		}
		if err != nil {
			return nil, err
		}
		return file, b.addChoicesAndDecisions(ctx, student, file)
	})
}

func (b *browsing) addChoicesAndDecisions(ctx context.Context, student call.StudentNo, file *StudentFile) error {
	decisions, err := b.tx.Decisions(ctx, b.call, b.call.NextRound, store.OneStudent(student))
	if err != nil {
		return err
	}
	announced, err := b.tx.Placement(ctx, b.call, b.call.Announced().SeatsRound(), student)
	if err != nil {
		return err
	}
	concerned := append(slices.Clone(file.Application.Choices), announced.University)
	for _, d := range decisions[student] {
		concerned = append(concerned, d.University)
	}
	universities, err := b.tx.UniversitiesNumbered(ctx, b.call, b.call.NextRound, concerned)
	file.Announced = universities[announced.University]
	for _, choice := range file.Application.Choices {
		file.Choices = append(file.Choices, universities[choice])
	}
	for _, d := range decisions[student] {
		if d.Suspended {
			continue
		}
		file.Decisions = append(file.Decisions, NamedDecision{d.Action, universities[d.University], d.Reason})
		if e := file.Explanation; e != nil && d.Since == b.call.NextRound &&
			bearsOn(e.Placement.University, d.Action, d.University) {
			file.Since = append(file.Since, d.Action)
		}
	}
	return err
}

// explainLastRound gives nil if that did not have the student.
func (s *Service) explainLastRound(ctx context.Context, b *browsing, student call.StudentNo) (*Explanation, error) {
	if b.call.LastRound() == 0 {
		return nil, nil
	}
	round, err := b.tx.Round(ctx, b.call, call.Latest)
	if err != nil || student > round.Students {
		return nil, err
	}
	own, err := loadStudentRound(ctx, b.tx, b.call, round, student)
	if err != nil {
		return nil, err
	}
	all, err := s.hostsOf(ctx, b.tx, b.call, round.Key)
	if err != nil {
		return nil, err
	}
	return own.explain(b.call.Name, all)
}

func (b *browsing) prospects(ctx context.Context, student call.StudentNo, a call.Application) ([]Prospect, error) {
	own := b.call.Rules
	if own == nil {
		return nil, nil
	}
	tables, err := b.tx.Tables(ctx, b.call, b.call.NextPlan())
	if err != nil {
		return nil, err
	}
	assessment, err := rules.NewAssessor(own, tables).One(student, a)
	if err != nil {
		return nil, err
	}
	prospects := make([]Prospect, len(a.Choices))
	for i := range prospects {
		prospects[i] = Prospect{Score: assessment.MeritAt(student, i).Score, Verdict: *assessment.VerdictAt(student, i)}
		for nth, name := range own.PointsNames() {
			prospects[i].Points = append(prospects[i].Points,
				call.NamedPoints{Name: name, Points: assessment.PointsAt(student, i, nth)})
		}
	}
	return prospects, nil
}
