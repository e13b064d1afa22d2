-- What one student has saved in the browser.

-- name: OpeningGet :many
SELECT until FROM erasmus.openings WHERE call_id = @call_id AND student = @student;

-- name: ReceiptGet :many
SELECT saved_at, choices, own_columns, own_cells FROM erasmus.receipts WHERE call_id = @call_id AND student_no = @student_no;

-- name: ReceiptSet :exec
INSERT INTO erasmus.receipts (call_id, student_no, saved_at, choices, own_columns, own_cells)
VALUES (@call_id, @student_no, @saved_at, @choices, @own_columns, @own_cells)
ON CONFLICT (call_id, student_no) DO UPDATE
SET saved_at = excluded.saved_at, choices = excluded.choices,
    own_columns = excluded.own_columns, own_cells = excluded.own_cells;

-- name: ReceiptListStudents :many
SELECT student_no FROM erasmus.receipts WHERE call_id = @call_id;

-- name: FileList :many
SELECT header, name, digest FROM erasmus.files WHERE call_id = @call_id AND student = @student ORDER BY header;

-- name: FileGet :one
SELECT name, content FROM erasmus.files WHERE call_id = @call_id AND student = @student AND header = @header;

-- name: FileSet :exec
INSERT INTO erasmus.files (call_id, student, header, name, digest, content)
VALUES (@call_id, @student, @header, @name, @digest, @content)
ON CONFLICT (call_id, student, header) DO UPDATE
SET name = excluded.name, digest = excluded.digest, content = excluded.content;
