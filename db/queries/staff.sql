-- name: StaffList :many
-- An empty address lists everyone.
SELECT s.email, s.role, s.every_call,
       ARRAY(SELECT c.name FROM erasmus.grants g JOIN erasmus.calls c ON c.id = g.call_id
             WHERE g.email = s.email ORDER BY c.id)::text[] AS calls
FROM erasmus.staff s
WHERE @email::text IN ('', s.email)
ORDER BY s.email;

-- name: StaffSet :exec
INSERT INTO erasmus.staff (email, role, every_call) VALUES (@email, @role, @every_call)
ON CONFLICT (email) DO UPDATE SET role = excluded.role, every_call = excluded.every_call;

-- name: StaffRemove :execrows
DELETE FROM erasmus.staff WHERE email = @email;

-- name: GrantClear :exec
DELETE FROM erasmus.grants WHERE email = @email;

-- name: GrantAdd :execrows
INSERT INTO erasmus.grants (email, call_id) SELECT @email, id FROM erasmus.calls WHERE name = @call;
