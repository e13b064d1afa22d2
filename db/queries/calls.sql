-- name: CallTryLock :one
SELECT pg_try_advisory_xact_lock(erasmus.call_lock_key(@name::text))::boolean;

-- name: CallLock :exec
SELECT pg_advisory_xact_lock(erasmus.call_lock_key(@name::text));

-- name: CallGet :one
SELECT sqlc.embed(c), erasmus.next_round(c.id)::integer AS next_round, erasmus.student_count(c.id)::integer AS students
FROM erasmus.calls c
WHERE c.name = @name;

-- name: CallListNamedAfter :many
SELECT c.name, c.input_digest, c.ties, c.seed, c.rules,
       (c.university_columns IS NOT NULL)::boolean AS keeps_university_columns,
       ARRAY(SELECT DISTINCT l.action FROM erasmus.log l WHERE l.call_id = c.id)::text[] AS actions
FROM erasmus.calls c
WHERE c.named_after = @name OR c.name = @name
ORDER BY c.id;

-- name: CallCreate :exec
INSERT INTO erasmus.calls (name, named_after, from_table, positional, input_digest, scoring)
VALUES (@name, @named_after, @from_table, @positional, @input_digest, @scoring);

-- name: CallSetKeptColumns :exec
UPDATE erasmus.calls SET kept_columns = @kept_columns, university_columns = @university_columns WHERE id = @call_id;

-- name: CallSetRules :exec
UPDATE erasmus.calls SET rules = @rules::text WHERE id = @call_id;

-- name: CallSetScoring :exec
UPDATE erasmus.calls SET scoring = @scoring WHERE id = @call_id;

-- name: CallSetHeaderRoles :exec
UPDATE erasmus.calls SET header_roles = (@header_roles::text)::jsonb WHERE id = @call_id;

-- name: CallAddInputPaths :exec
UPDATE erasmus.calls SET input_paths = ARRAY(SELECT DISTINCT unnest(input_paths || @paths::text[])) WHERE id = @call_id;

-- name: CallListInputPaths :many
SELECT DISTINCT unnest(input_paths)::text AS path FROM erasmus.calls;

-- name: CallSetTies :exec
UPDATE erasmus.calls SET ties = @ties, seed = @seed WHERE id = @call_id;

-- name: CallDelete :exec
DELETE FROM erasmus.calls WHERE id = @call_id;
