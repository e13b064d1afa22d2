package office

import (
	"context"

	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/report"
	"erasmus/internal/rules"
)

// target lets a file's reader ask about the call that the file amends.
func target(ctx context.Context, reports *report.Service, name string) *intake.Target {
	return &intake.Target{
		Name:         name,
		Outline:      func() (call.Outline, error) { return reports.Outline(ctx, name) },
		Rules:        func() (*rules.Rules, error) { return reports.Rules(ctx, name) },
		HasStudents:  func(ids []string) (bool, error) { return reports.HasStudents(ctx, name, ids) },
		HighestScore: func() (call.Score, error) { return reports.HighestScore(ctx, name) },
	}
}
