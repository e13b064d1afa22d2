-- name: CallTryLock :one
SELECT pg_try_advisory_xact_lock(erasmus.call_lock_key(@name::text))::boolean;

-- name: CallLock :exec
SELECT pg_advisory_xact_lock(erasmus.call_lock_key(@name::text));

-- name: CallQueue :one
SELECT erasmus.queue_for_call(@name::text)::boolean;

-- name: CallTryShare :one
SELECT pg_try_advisory_xact_lock_shared(erasmus.call_lock_key(@name::text))::boolean;

-- name: CallLockPart :exec
SELECT pg_advisory_xact_lock(@call_id::integer, hashtext('erasmus ' || @part::text));

-- name: CallStudentCount :one
SELECT erasmus.student_count(@call_id::integer)::integer;

-- name: CallGet :one
SELECT sqlc.embed(c), erasmus.next_round(c.id)::integer AS next_round, erasmus.student_count(c.id)::integer AS students,
       clock_timestamp()::timestamptz AS now,
       EXISTS (SELECT FROM erasmus.invitations i WHERE i.call_id = c.id)::boolean AS has_invitations,
       EXISTS (SELECT FROM erasmus.publications t WHERE t.call_id = c.id AND t.round = c.online_from - 1
               AND t.taken_back_at IS NOT NULL)::boolean AS earlier_taken_back,
       coalesce(p.round, 0)::integer AS published_round, p.published_at, p.answer_by,
       coalesce(p.public, false)::boolean AS public
FROM erasmus.calls c
LEFT JOIN erasmus.published p ON p.call_id = c.id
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
