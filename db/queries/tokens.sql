-- name: TokenAdd :exec
INSERT INTO erasmus.tokens (hash, kind, email, expires_at)
VALUES (@hash, @kind, @email, now() + make_interval(secs => @seconds::float8));

-- name: TokenFind :one
SELECT email FROM erasmus.tokens WHERE hash = @hash AND kind = @kind AND expires_at > now();

-- name: TokenTake :one
DELETE FROM erasmus.tokens WHERE hash = @hash AND kind = @kind AND expires_at > now() RETURNING email;
