-- name: LogCopy :copyfrom
INSERT INTO erasmus.log (call_id, round, actor, action, student, university, detail)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: LogListActions :many
SELECT DISTINCT action FROM erasmus.log WHERE call_id = @call_id AND round = @round;
