-- name: LastImportSet :exec
INSERT INTO erasmus.last_imports (actor, call_id) VALUES (@actor, @call_id)
ON CONFLICT (actor) DO UPDATE SET call_id = excluded.call_id;
