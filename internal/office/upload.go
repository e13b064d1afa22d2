package office

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/intake"
	"erasmus/internal/refusal"
)

// The limits of an upload.
const (
	UploadLife     = 8 * time.Hour
	MaxUploadBytes = 200 << 20
	MaxUploadFiles = 12
)

// The refusals of an upload itself.
var (
	ErrUnknownUpload = refusal.New(refusal.NotFound,
		"these files are no longer waiting: they were stored or discarded, or they expired")
	ErrUploadTooLarge = refusal.New(refusal.Invalid,
		fmt.Sprintf("an import may have %d files, of %d MB together", MaxUploadFiles, MaxUploadBytes>>20))
)

// File is a file that someone has sent.
type File struct {
	Name    string
	Content []byte
}

func (f File) alone() intake.Files { return intake.InMemory(map[string][]byte{f.Name: f.Content}) }

// UploadID identifies an Upload.
type UploadID string

// Upload is some files that wait for their owner's confirmation. It exists only for them, and only while they have
// the right to what it would do.
type Upload struct {
	ID       UploadID
	Call     string // empty for a new one
	Settings Settings
	Expires  time.Time

	desk *Desk
}

func (d *Desk) newUpload(ctx context.Context, name string, settings Settings, files []File) (UploadID, error) {
	u := &Upload{ID: UploadID(rand.Text()), desk: d}
	settings, err := d.office.withFiles(ctx, settings, files)
	if err != nil {
		return "", err
	}
	return u.ID, pgx.BeginFunc(ctx, d.office.pool, func(tx pgx.Tx) error {
		created, err := db.New(tx).UploadCreate(ctx, db.UploadCreateParams{
			ID: string(u.ID), Owner: d.person.Name, Call: name, Settings: "{}", Seconds: UploadLife.Seconds(),
		})
		if err != nil {
			return err
		} else if created == 0 {
			return call.UnknownCallError{Name: name}
		}
		return u.save(ctx, db.New(tx), settings, files)
	})
}

// withFiles adds to some settings a guess at what each new file is for.
func (o *Office) withFiles(ctx context.Context, settings Settings, files []File) (Settings, error) {
	add := func() (Settings, error) {
		settings.add(ctx, files)
		return settings, nil
	}
	if len(files) == 0 { // nothing is parsed, so it need not wait for its turn
		return add()
	}
	return readLong(ctx, o.parsing, add)
}

// Uploads lists the person's own, the newest first.
func (d *Desk) Uploads(ctx context.Context) ([]*Upload, error) { return d.uploads(ctx, "") }

// Upload opens one of the person's own.
func (d *Desk) Upload(ctx context.Context, id UploadID) (*Upload, error) {
	if call.CheckID(string(id)) != nil {
		return nil, ErrUnknownUpload
	}
	found, err := d.uploads(ctx, id)
	if len(found) == 0 {
		return nil, cmp.Or(err, ErrUnknownUpload)
	}
	return found[0], nil
}

func (d *Desk) uploads(ctx context.Context, id UploadID) (uploads []*Upload, _ error) {
	rows, err := db.New(d.office.pool).UploadList(ctx, d.person.Name, string(id))
	for _, row := range rows {
		if !d.person.MayManage() && (row.Call == "" || !d.person.MayChange(row.Call)) {
			continue
		}
		u := &Upload{ID: UploadID(row.ID), Call: row.Call, Expires: row.ExpiresAt, desk: d}
		if err := json.Unmarshal(row.Settings, &u.Settings); err != nil {
			return nil, err
		}
		uploads = append(uploads, u)
	}
	return uploads, err
}

// Change replaces the settings, drops the files that they no longer list, and adds others or new versions of them.
func (u *Upload) Change(ctx context.Context, settings Settings, files []File) error {
	settings, err := u.desk.office.withFiles(ctx, settings, files)
	if err != nil {
		return err
	}
	return pgx.BeginFunc(ctx, u.desk.office.pool, func(tx pgx.Tx) error {
		return u.save(ctx, db.New(tx), settings, files)
	})
}

func (u *Upload) save(ctx context.Context, queries *db.Queries, settings Settings, files []File) error {
	encoded, err := json.Marshal(settings)
	if err != nil {
		return err
	}
	if found, err := queries.UploadSetSettings(ctx, string(encoded), string(u.ID)); err != nil || found == 0 {
		return cmp.Or(err, ErrUnknownUpload)
	}
	for _, file := range files {
		if err := u.saveFile(ctx, queries, file); err != nil {
			return err
		}
	}
	names := make([]string, len(settings.Files))
	for i, file := range settings.Files {
		names[i] = file.Name
	}
	size, err := queries.UploadFileKeepOnly(ctx, string(u.ID), names)
	if err != nil {
		return err
	} else if size > MaxUploadBytes || len(names) > MaxUploadFiles {
		return ErrUploadTooLarge
	}
	u.Settings = settings
	return nil
}

// Discard removes the files.
func (u *Upload) Discard(ctx context.Context) error {
	return db.New(u.desk.office.pool).UploadDelete(ctx, string(u.ID))
}
