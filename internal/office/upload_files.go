package office

import (
	"context"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
)

// partBytes is how much of a file goes to or from the database at once, since the driver copies that several times.
const partBytes = 2 << 20

func (u *Upload) saveFile(ctx context.Context, queries *db.Queries, file File) error {
	err := queries.UploadFileDelete(ctx, string(u.ID), file.Name)
	for part := 0; err == nil && (part == 0 || part*partBytes < len(file.Content)); part++ {
		err = queries.UploadFileAddPart(ctx, db.UploadFileAddPartParams{
			UploadID: string(u.ID), Name: file.Name, Part: int32(part),
			Content: file.Content[part*partBytes : min((part+1)*partBytes, len(file.Content))],
		})
	}
	return err
}

// contents loads the files, by their names.
func (u *Upload) contents(ctx context.Context) (map[string][]byte, error) {
	contents := map[string][]byte{}
	oneSnapshot := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
	return contents, pgx.BeginTxFunc(ctx, u.desk.office.pool, oneSnapshot, func(tx pgx.Tx) error {
		parts, err := db.New(tx).UploadFileListParts(ctx, string(u.ID))
		for _, part := range parts {
			content, err := db.New(tx).UploadFileGetPart(ctx, db.UploadFileGetPartParams{
				UploadID: string(u.ID), Name: part.Name, Part: part.Part,
			})
			if err != nil {
				return err
			}
			if contents[part.Name] == nil {
				contents[part.Name] = make([]byte, 0, part.FileBytes)
			}
			contents[part.Name] = append(contents[part.Name], content...)
		}
		return err
	})
}
