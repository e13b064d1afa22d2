-- name: RoundCreate :exec
INSERT INTO erasmus.rounds (call_id, round, actor, ties, seed, fresh, released, kept_columns,
                            students, universities, placed, unplaced, withdrawn, vacant, scoring)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15);

-- name: RoundGet :one
SELECT * FROM erasmus.rounds WHERE call_id = @call_id AND round = @round;
