-- name: LogCopy :copyfrom
INSERT INTO erasmus.log (call_id, round, actor, action, student, university, detail)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: LogListActions :many
SELECT DISTINCT action FROM erasmus.log WHERE call_id = @call_id AND round = @round AND erasmus.is_change(action);

-- name: LogVersion :one
SELECT coalesce((SELECT id FROM erasmus.log WHERE call_id = @call_id ORDER BY id DESC LIMIT 1), 0)::bigint;

-- name: LogFindSince :many
-- The last line after a version that is about the student, about the university itself, or has one of the actions.
SELECT * FROM erasmus.log
WHERE call_id = @call_id AND id > @version
  AND (@anything::boolean OR student = @student::text OR (student IS NULL AND university = @university::text)
       OR action = ANY (@actions::text[]))
ORDER BY id DESC
LIMIT 1;

-- name: LogListPage :many
SELECT * FROM erasmus.log WHERE call_id = @call_id AND id < @before ORDER BY id DESC LIMIT @lines;

-- name: LogListOfStudent :many
SELECT * FROM erasmus.log WHERE call_id = @call_id AND student = @student::text ORDER BY id DESC LIMIT @lines;

-- name: LogCountActions :many
SELECT action, count(*) AS lines FROM erasmus.log
WHERE call_id = @call_id AND round = @round AND erasmus.is_change(action)
GROUP BY action
ORDER BY min(id);

-- name: LogListAmendedSince :many
SELECT student::text FROM erasmus.log
WHERE call_id = @call_id AND id > @version AND action = 'amend' AND student IS NOT NULL
ORDER BY id
LIMIT @lines;

-- name: LogListCorrected :many
-- Lists those of the students whose application has been changed since it was added.
SELECT DISTINCT student::text FROM erasmus.log
WHERE call_id = @call_id AND student = ANY (@students::text[]) AND action = 'amend' AND detail LIKE '% → %';
