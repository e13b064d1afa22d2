-- name: CutoffCopy :copyfrom
INSERT INTO erasmus.cutoffs (call_id, round, university_no, placed, applicants, first_choices,
                             first_score, last_score, waiting, waiting_scores)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10);

-- name: CutoffList :many
SELECT university_no, placed, applicants, first_choices, first_score, last_score, waiting, waiting_scores
FROM erasmus.cutoffs
WHERE call_id = @call_id AND round = @round
ORDER BY university_no;

-- name: CutoffListWaiting :many
SELECT university_no, coalesce(last_score, -1)::bigint AS last_score, waiting,
       coalesce(waiting_scores[1],
                (SELECT a.score FROM erasmus.applications a
                 WHERE a.call_id = k.call_id AND a.student_no = k.waiting[1] AND erasmus.in_force(a.since, a.until, k.round)),
                -1)::bigint AS best_waiting_score
FROM erasmus.cutoffs k
WHERE k.call_id = @call_id AND k.round = @round AND k.university_no = ANY (@university_nos::integer[]);
