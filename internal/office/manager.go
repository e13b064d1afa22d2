package office

import (
	"bytes"
	"context"
	"slices"

	"erasmus/internal/access"
	"erasmus/internal/admissions"
	"erasmus/internal/call"
	"erasmus/internal/export"
	"erasmus/internal/intake"
	"erasmus/internal/intake/textfile"
	"erasmus/internal/refusal"
	"erasmus/internal/table"
)

// Manager creates and deletes calls, and manages the staff.
type Manager struct{ *Desk }

// ErrOwnRights keeps the last manager from locking everyone out.
var ErrOwnRights = refusal.New(refusal.Conflict, "you cannot take away your own rights; ask a colleague to")

// ErrRemovedMeanwhile keeps an old form from bringing someone back unseen.
var ErrRemovedMeanwhile = refusal.New(refusal.Conflict,
	"a colleague has removed this person in the meantime; to add them again, save once more")

// Staff lists the staff.
func (m *Manager) Staff(ctx context.Context) ([]access.Person, error) {
	return m.office.access.Staff(ctx)
}

// SetStaff gives someone these rights, in place of any that they had. With wasStaff, it refuses someone whom a
// colleague has removed in the meantime.
func (m *Manager) SetStaff(ctx context.Context, address access.Address, rights access.Rights, wasStaff bool) error {
	if string(address) == m.person.Name && !rights.MayManage() {
		return ErrOwnRights
	}
	if now, err := m.office.access.Person(ctx, address); err != nil {
		return err
	} else if wasStaff && !now.IsStaff() {
		return ErrRemovedMeanwhile
	}
	return m.office.access.SetStaff(ctx, address, rights)
}

// RemoveStaff takes away someone's rights.
func (m *Manager) RemoveStaff(ctx context.Context, address access.Address) error {
	if string(address) == m.person.Name {
		return ErrOwnRights
	}
	return m.office.access.RemoveStaff(ctx, address)
}

// DeleteCall removes a call, unless it has changed since the version that the person saw.
func (m *Manager) DeleteCall(ctx context.Context, name string, version call.Version) (admissions.Deleted, error) {
	return m.office.admissions.DeleteCall(ctx, m.change(call.Seen{Version: version, Everything: true}), name)
}

// Upload keeps the files of a new call, until the person confirms it. Without a name, it takes the students' file's.
func (m *Manager) Upload(ctx context.Context, name string, purpose Purpose, files []File) (UploadID, error) {
	if !purpose.IsImport() {
		purpose = ForImport
	}
	return m.newUpload(ctx, "", Settings{NewName: name, Purpose: purpose}, files)
}

// UploadFrom is Upload with an earlier call's universities and rules, to which the person then adds the students.
func (m *Manager) UploadFrom(ctx context.Context, name, earlier string) (UploadID, error) {
	const universitiesFile, rulesFile = "earlier universities.csv", "earlier rules.toml"
	reader, err := m.Reader(ctx, earlier)
	if err != nil {
		return "", err
	}
	outline, err := reader.Outline(ctx)
	if err != nil {
		return "", err
	}
	own, err := reader.Rules(ctx)
	if err != nil {
		return "", err
	}

	settings := Settings{NewName: name, Files: []FileUse{{universitiesFile, UseUniversities}}}
	headers := call.Headers(slices.Clone(outline.UniversityColumns))
	for _, role := range []call.Role{call.RoleCode, call.RoleUniversity, call.RoleSeats} {
		header := headers.Claim(headerOf(role, outline.Roles))
		settings.Columns = append(settings.Columns, intake.Override{Role: role, Column: header, File: universitiesFile})
	}
	universities := bytes.NewBufferString(textfile.ByteOrderMark)
	err = export.WriteTable(universities, export.CSV, func(out table.Writer) error {
		return writeUniversities(out, headers, outline)
	})
	if err != nil {
		return "", err
	}
	files := []File{{universitiesFile, universities.Bytes()}}
	if own != nil {
		files = append(files, File{rulesFile, []byte(own.Source)})
	}
	return m.newUpload(ctx, "", settings, files)
}

// headerOf prefers the header that the call's own files had, since its formulas may use that.
func headerOf(role call.Role, known call.HeaderRoles) string {
	for _, h := range known {
		if h.Role == role && h.Header != "" && !slices.ContainsFunc(known, func(other call.HeaderRole) bool {
			return other.Role == role && other.Place > 1 // a code that is made of several columns
		}) {
			return h.Header
		}
	}
	return string(role)
}

// writeUniversities takes the headers of the kept columns, then those of the code, the name and the seats.
func writeUniversities(out table.Writer, headers []string, outline call.Outline) error {
	kept := len(outline.UniversityColumns)
	if err := out.Header(slices.Concat(headers[kept:], headers[:kept])); err != nil {
		return err
	}
	for _, u := range outline.Universities {
		row := []table.Value{table.TextValue(u.Code), table.TextValue(u.Name), table.IntValue(u.Seats)}
		cells := u.Kept.Split()
		for column := range kept {
			row = append(row, table.TextValue(call.CellAt(cells, column)))
		}
		if err := out.Row(row); err != nil {
			return err
		}
	}
	return nil
}
