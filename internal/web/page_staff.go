package web

import (
	"context"
	"slices"

	"erasmus/internal/access"
	"erasmus/internal/office"
	"erasmus/internal/refusal"
)

type staffView struct {
	Staff   []access.Person
	Problem string
	Editing string // the address of the member whom the form began with
	Email   field
	Role    menu
	Scope   menu
	Calls   []option
}

var (
	roleLabels = map[access.Role]string{
		access.Office: "Office: may change things", access.Viewer: "Viewer: may only look",
	}
	scopeLabels = map[string]string{"ticked": "Only the calls ticked below", "every": "Every call, and future ones"}
)

func showStaff(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	staff, err := m.Staff(ctx)
	if err != nil {
		return reply{}, err
	}
	shown := access.Person{Rights: access.Rights{Role: access.Office, EveryCall: true}}
	if i := slices.IndexFunc(staff, func(p access.Person) bool { return p.Name == v.query.Get("email") }); i >= 0 {
		shown = staff[i]
	}
	return renderStaff(ctx, v, m, shown, nil)
}

func renderStaff(ctx context.Context, v *visit, m *office.Manager, shown access.Person, refused error) (reply, error) {
	staff, err := m.Staff(ctx)
	if err != nil {
		return reply{}, err
	}
	calls, err := m.Calls(ctx)
	if err != nil {
		return reply{}, err
	}
	scope := "ticked"
	if shown.EveryCall {
		scope = "every"
	}
	view := staffView{
		Editing: v.query.Get("email"),
		Staff:   staff, Email: field{Name: "email", Label: "E-mail address", Value: shown.Name, IsRequired: true},
		Role:  newMenu("role", "Role", shown.Role, roleLabels, access.Office, access.Viewer),
		Scope: newMenu("scope", "Sees", scope, scopeLabels, "every", "ticked"),
	}
	for _, c := range calls {
		view.Calls = append(view.Calls, option{c.Name, c.Name, slices.Contains(shown.Calls, c.Name)})
	}
	if isA[access.AddressError](refused) {
		view.Email.Error = sentence(refused.Error())
	} else if refused != nil {
		view.Problem = sentence(refused.Error())
	}
	return render(v, formStatus(refused), "staff", "Staff", view)
}

var errEveryAndTicked = refusal.New(refusal.Invalid,
	"you ticked some calls, but chose every call; choose which you mean")

func setStaff(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	typed := access.Person{Name: v.text("email"), Rights: access.Rights{
		Role: access.Role(v.text("role")), EveryCall: v.text("scope") == "every", Calls: v.form["call"],
	}}
	address, err := access.ParseAddress(typed.Name)
	if err == nil && typed.EveryCall && typed.Calls != nil {
		err = errEveryAndTicked
	} else if err == nil {
		err = m.SetStaff(ctx, address, typed.Rights, v.form.Get("editing") == string(address))
	}
	if err == nil {
		v.log.Info("staff set", "by", v.person.Name, "email", address, "role", typed.Role,
			"every_call", typed.EveryCall, "calls", typed.Calls)
	}
	if statusOf(err) != 0 {
		return renderStaff(ctx, v, m, typed, err)
	}
	return redirect("/office/staff", "Saved the rights of "+string(address)+"."), err
}

func removeStaff(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	address, err := access.ParseAddress(v.text("email"))
	if err == nil {
		err = m.RemoveStaff(ctx, address)
	}
	if err == nil {
		v.log.Info("staff removed", "by", v.person.Name, "email", address)
	} else if isA[access.NotStaffError](err) { // the form was sent twice
		err = nil
	}
	return redirect("/office/staff", string(address)+" is no longer on the staff."), err
}
