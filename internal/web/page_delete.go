package web

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"erasmus/internal/english"
	"erasmus/internal/office"
)

type deleteView struct {
	Problem string
	Name    field
}

func showDelete(ctx context.Context, v *visit, _ *office.Manager) (reply, error) {
	if _, err := v.open(ctx, v.callName()); err != nil {
		return reply{}, err
	}
	return renderDelete(v, http.StatusOK, "", "")
}

func renderDelete(v *visit, status int, problem, nameError string) (reply, error) {
	name := field{
		Name: "name", Label: "To confirm, type the call's name", Value: v.text("name"), Error: nameError,
		IsRequired: true,
	}
	return render(v, status, "delete", "Delete this call", deleteView{problem, name})
}

func deleteCall(ctx context.Context, v *visit, m *office.Manager) (reply, error) {
	if _, err := v.open(ctx, v.callName()); err != nil {
		return reply{}, err
	}
	if v.text("name") != strings.TrimSpace(v.call.Name) {
		return renderDelete(v, http.StatusUnprocessableEntity, "",
			"That is not this call's name, so nothing was deleted.")
	}
	deleted, err := m.DeleteCall(ctx, v.call.Name, v.version())
	if status := statusOf(err); status != 0 {
		return renderDelete(v, status, v.explain(err), "")
	}
	return redirect(officePath, fmt.Sprintf("Deleted the call %s, with %s and %s.",
		v.call.Name, english.Count(deleted.Students, "student"), english.Count(deleted.Rounds, "round"))), err
}
