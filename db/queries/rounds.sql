-- name: RoundCreate :exec
INSERT INTO erasmus.rounds (call_id, round, actor, ties, seed, fresh, released, kept_columns,
                            students, universities, placed, unplaced, withdrawn, vacant, scoring,
                            rules, university_columns, header_roles, points_names)
VALUES (@call_id, @round, @actor, @ties, @seed, @fresh, @released, @kept_columns,
        @students, @universities, @placed, @unplaced, @withdrawn, @vacant, @scoring,
        @rules, @university_columns, (@header_roles::text)::jsonb, @points_names);

-- name: RoundGet :one
SELECT * FROM erasmus.rounds WHERE call_id = @call_id AND round = @round;
