package store

import (
	"context"
	"encoding/json"

	"github.com/jackc/pgx/v5/pgtype"

	"erasmus/internal/call"
	"erasmus/internal/memo"
	"erasmus/internal/rules"
)

// SetRules replaces the call's rules, from the next round on.
func (tx *Tx) SetRules(ctx context.Context, c Call, r *rules.Rules) error {
	return tx.queries.CallSetRules(ctx, r.Source, c.ID)
}

// parsedRules has them by their text, since every page and mail needs its call's.
var parsedRules = memo.New[string](1<<20, func(r *rules.Rules) int { return 1000 + len(r.Source) })

// RulesOf reads the stored rules of a call or of one of its rounds, which nobody may change. NULL gives nil.
func RulesOf(name string, stored pgtype.Text) (*rules.Rules, error) {
	if !stored.Valid {
		return nil, nil
	}
	parsed, err := parsedRules.Get(context.Background(), stored.String, func() (*rules.Rules, error) {
		return rules.Parse("rules", stored.String)
	})
	if err != nil {
		return nil, DamagedError{name, "its rules cannot be read"}
	}
	return parsed, nil
}

func rolesOf(name string, stored []byte) (roles call.HeaderRoles, _ error) {
	if json.Unmarshal(stored, &roles) != nil {
		return nil, DamagedError{name, "the roles of its headers cannot be read"}
	}
	return roles, nil
}

// Tables gives formulas the data that are in force for a round, for as long as the transaction lasts.
func (tx *Tx) Tables(ctx context.Context, c Call, plan RoundPlan) (call.Tables, error) {
	universities, err := tx.Universities(ctx, c, plan.Number)
	each := func(visit func(call.StudentNo, call.Application) error) error {
		return tx.EachApplication(ctx, c, plan.Number, FirstStudents(plan.Students),
			func(student call.StudentNo, application call.Application) error {
				if !universities.HasAll(application.Choices) {
					return misfit(c, plan, student)
				}
				return visit(student, application)
			})
	}
	return call.Tables{
		Headers: plan.Headers, Universities: universities, Students: int(plan.Students), EachApplication: each,
	}, err
}
