package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"erasmus/db"
	"erasmus/internal/applicant"
	"erasmus/internal/call"
	"erasmus/internal/refusal"
)

// Applicant loads the record of a student who has applied or is invited, and reads no other student.
func (tx *Tx) Applicant(ctx context.Context, c Call, id string) (*applicant.Record, error) {
	numbers, err := tx.FindStudents(ctx, c, []string{id})
	if err != nil {
		return nil, err
	}
	r := &applicant.Record{
		Call: c.Name, Rules: c.Rules, Headers: c.Headers, Scoring: c.Scoring, Online: c.Online, Now: c.Now,
		Number: numbers[id],
	}
	if r.HasApplied() {
		err = errors.Join(tx.addApplication(ctx, c, r), tx.addResult(ctx, c, r))
	} else {
		r.Application, err = tx.invitation(ctx, c, id)
	}
	if err != nil {
		return nil, err
	}
	openings, err := tx.queries.OpeningGet(ctx, c.ID, id)
	for _, until := range openings {
		r.OwnUntil = until
	}
	return r, err
}

func (tx *Tx) invitation(ctx context.Context, c Call, id string) (call.Application, error) {
	unknown := call.UnknownStudentError{Call: c.Name, Student: id}
	if call.CheckID(id) != nil {
		return call.Application{}, unknown
	}
	row, err := tx.queries.InvitationGet(ctx, c.ID, id)
	if errors.Is(err, pgx.ErrNoRows) {
		return call.Application{}, unknown
	}
	return invitationOf(row), err
}

func (tx *Tx) addApplication(ctx context.Context, c Call, r *applicant.Record) (err error) {
	if r.Application, err = tx.Application(ctx, c, c.NextRound, r.Number); err != nil {
		return err
	}
	receipts, err := tx.queries.ReceiptGet(ctx, c.ID, r.Number)
	if len(receipts) == 0 {
		return err
	}
	r.Receipt.SavedAt, r.Receipt.Choices = receipts[0].SavedAt, receipts[0].Choices
	for i, header := range receipts[0].OwnColumns {
		r.Receipt.Cells = append(r.Receipt.Cells, call.Cell{Header: header, Text: call.CellAt(receipts[0].OwnCells, i)})
	}
	r.Files, err = tx.Files(ctx, c, r.Application.ID)
	return err
}

func (tx *Tx) addResult(ctx context.Context, c Call, r *applicant.Record) error {
	decisions, err := tx.Decisions(ctx, c, c.NextRound, OneStudent(r.Number))
	if err != nil {
		return err
	}
	for _, d := range decisions[r.Number] {
		if d.Action.IsAnswer() {
			d.Suspended = false // which would give away a pin that is not published
			r.Answers = append(r.Answers, d)
		}
	}
	round := c.Online.Published.Round
	if r.Placement, err = tx.Placement(ctx, c, round, r.Number); err != nil || !r.HasSeat() {
		return err
	}
	seat, err := tx.UniversitiesNumbered(ctx, c, round, []call.UniversityNo{r.Placement.University})
	r.Seat = seat.At(r.Placement.University)
	r.Seat.Kept = ""
	return err
}

// SaveReceipt records a student's save, and queues its mail with the names of their choices.
func (tx *Tx) SaveReceipt(
	ctx context.Context, c Call, student call.StudentNo, receipt applicant.Receipt, choices []string,
) error {
	row := db.ReceiptSetParams{
		CallID: c.ID, StudentNo: student, SavedAt: receipt.SavedAt, Choices: receipt.Choices,
		OwnColumns: []string{}, OwnCells: []string{},
	}
	for _, cell := range receipt.Cells {
		row.OwnColumns, row.OwnCells = append(row.OwnColumns, cell.Header), append(row.OwnCells, cell.Text)
	}
	if err := tx.queries.ReceiptSet(ctx, row); err != nil {
		return err
	}
	return tx.queries.MailQueueReceipt(ctx, db.MailQueueReceiptParams{
		CallID: c.ID, StudentNo: student, SavedAt: receipt.SavedAt, Choices: choices,
	})
}

// StudentsWithReceipts lists those who have saved their application in the browser.
func (tx *Tx) StudentsWithReceipts(ctx context.Context, c Call) ([]call.StudentNo, error) {
	return tx.queries.ReceiptListStudents(ctx, c.ID)
}

// Files lists those that a student has sent.
func (tx *Tx) Files(ctx context.Context, c Call, id string) (files []applicant.StoredFile, _ error) {
	rows, err := tx.queries.FileList(ctx, c.ID, id)
	for _, row := range rows {
		files = append(files, applicant.StoredFile(row))
	}
	return files, err
}

// ErrNoFile is a file that a student has not sent.
var ErrNoFile = refusal.New(refusal.NotFound, "there is no such file")

// File loads one of a student's files.
func (tx *Tx) File(ctx context.Context, c Call, id, header string) (applicant.File, error) {
	row, err := tx.queries.FileGet(ctx, db.FileGetParams{CallID: c.ID, Student: id, Header: header})
	if errors.Is(err, pgx.ErrNoRows) {
		err = ErrNoFile
	}
	return applicant.File{Header: header, Name: row.Name, Content: row.Content}, err
}

// SaveFile stores a student's file, in place of any for that column.
func (tx *Tx) SaveFile(ctx context.Context, c Call, id string, file applicant.File) error {
	return tx.queries.FileSet(ctx, db.FileSetParams{
		CallID: c.ID, Student: id, Header: file.Header, Name: file.Name, Digest: file.Digest(), Content: file.Content,
	})
}
