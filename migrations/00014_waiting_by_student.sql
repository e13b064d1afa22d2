-- The same rows as before, but a condition on the student now finds their application by an index.
-- As in the last migration, each ORDER BY keeps a subquery whole, and lets conditions in.

-- +goose Up

-- A new application is never in it, so an import does not pay for it.
CREATE INDEX applications_retired ON erasmus.applications (call_id, until) WHERE until IS NOT NULL;

-- One hash join of the lists with the applications. The planner takes the lists for a thousand rows or more, and the
-- array of lengths for ten. With fewer it would compare every pair, and with more it would sort the lists.
CREATE OR REPLACE VIEW report.waiting AS
SELECT r.call, r.round, w.university, w.position, w.student, erasmus.points(w.score) AS score, w.name, r.latest
FROM erasmus.named_rounds r
CROSS JOIN LATERAL (
    SELECT listed.university, listed.position, a.student::text AS student,
           coalesce(listed.score, a.score)::bigint AS score, a.name
    FROM (
        SELECT u.code AS university, unnest(k.waiting)::integer AS student_no, unnest(k.waiting_scores)::bigint AS score,
               generate_series(1, cardinality(k.waiting))::integer AS position
        FROM erasmus.universities u
        CROSS JOIN LATERAL (
            SELECT k.waiting[:] AS waiting, k.waiting_scores FROM erasmus.cutoffs k
            WHERE k.call_id = u.call_id AND k.round = r.round AND k.university_no = u.university_no
            OFFSET 0
        ) k
        WHERE u.call_id = r.call_id AND erasmus.in_force(u.since, u.until, r.round)
    ) listed
    JOIN (
        -- Those that still stand and have an id, whose index goes by its length first.
        SELECT named.student_no, named.student, named.name, named.score
        FROM unnest(ARRAY(SELECT generate_series(0, (
            SELECT max(octet_length(a.student)) FROM erasmus.applications a
            WHERE a.call_id = r.call_id AND a.until IS NULL AND a.student IS NOT NULL
        )))) bytes
        CROSS JOIN LATERAL (
            SELECT a.student_no, a.student, a.name, a.score FROM erasmus.applications a
            WHERE a.call_id = r.call_id AND octet_length(a.student) = bytes AND a.until IS NULL AND a.since <= r.round
            ORDER BY a.call_id
        ) named
        UNION ALL
        -- Those that still stand and go by their position.
        SELECT a.student_no, a.student_no::text, a.name, a.score FROM erasmus.applications a
        WHERE a.call_id = r.call_id AND a.student_no <= (SELECT c.positional FROM erasmus.calls c WHERE c.id = r.call_id)
          AND a.student IS NULL AND a.until IS NULL AND a.since <= r.round
        UNION ALL
        -- Those that have been amended since the round.
        SELECT a.student_no, coalesce(a.student, a.student_no::text), a.name, a.score FROM erasmus.applications a
        WHERE a.call_id = r.call_id AND a.until > r.round AND a.since <= r.round
    ) a ON a.student_no = listed.student_no
    ORDER BY r.round
) w;
