-- name: CutoffCopy :copyfrom
INSERT INTO erasmus.cutoffs (call_id, round, university_no, placed, applicants, first_choices,
                             first_score, last_score, waiting, waiting_scores)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10);

-- name: CutoffList :many
SELECT university_no, placed, applicants, first_choices, first_score, last_score, waiting, waiting_scores
FROM erasmus.cutoffs
WHERE call_id = @call_id AND round = @round
ORDER BY university_no;

-- name: CutoffListForStudent :many
SELECT university_no, coalesce(last_score, -1)::bigint AS last_score,
       coalesce(array_position(waiting, @student_no::integer), 0)::integer AS position
FROM erasmus.cutoffs
WHERE call_id = @call_id AND round = @round AND university_no = ANY (@university_nos::integer[]);
