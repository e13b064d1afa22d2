-- name: RoundCreate :exec
INSERT INTO erasmus.rounds (call_id, round, actor, ties, seed, fresh, released, kept_columns,
                            students, universities, placed, unplaced, withdrawn, vacant, scoring,
                            rules, university_columns, header_roles, points_names, holds_from)
VALUES (@call_id, @round, @actor, @ties, @seed, @fresh, @released, @kept_columns,
        @students, @universities, @placed, @unplaced, @withdrawn, @vacant, @scoring,
        @rules, @university_columns, (@header_roles::text)::jsonb, @points_names, @holds_from::integer);

-- name: RoundGet :one
SELECT * FROM erasmus.rounds WHERE call_id = @call_id AND round = @round;

-- name: RoundListReleased :many
-- Lists the students whose hold from one round any later round has released.
SELECT DISTINCT unnest(released)::integer FROM erasmus.rounds
WHERE call_id = @call_id AND coalesce(holds_from, round - 1) = @holds_from::integer;
