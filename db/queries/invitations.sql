-- name: InvitationCopy :copyfrom
INSERT INTO erasmus.invitations (call_id, student, name, score, tiebreak, kept) VALUES ($1, $2, $3, $4, $5, $6);

-- name: InvitationDelete :exec
DELETE FROM erasmus.invitations WHERE call_id = @call_id AND student = ANY (@students::text[]);

-- name: InvitationListUnused :many
SELECT student, name, score, tiebreak, kept FROM erasmus.invited
WHERE call_id = @call_id AND student > @after AND NOT applied
ORDER BY student
LIMIT @lines;

-- name: InvitationCount :one
SELECT count(*) AS invited, count(*) FILTER (WHERE applied) AS applied FROM erasmus.invited WHERE call_id = @call_id;

-- name: InvitationListUsed :many
SELECT student FROM erasmus.invited WHERE call_id = @call_id AND applied;
