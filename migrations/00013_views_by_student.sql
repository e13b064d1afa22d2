-- The same rows as before, but a condition on the student now reaches the scan of the applications.
--
-- The planner cannot know how large a call is, so these fix their plans. Each ORDER BY is by a constant, and sorts
-- nothing: like OFFSET 0 it keeps a subquery whole, and unlike it, it lets conditions in.

-- +goose Up

CREATE OR REPLACE VIEW report.placements AS
SELECT r.call, r.round, coalesce(p.student, p.student_no::text)::text AS student, p.name,
       erasmus.points(p.score) AS score, p.rank, p.university, p.university_name,
       nullif(p.choice, 0)::integer AS choice, erasmus.status(p.status)::text AS status,
       (CASE WHEN r.kept_columns = '{}' THEN '{}' ELSE (
           SELECT jsonb_object_agg(r.kept_columns[i], nullif(p.kept[i], '')) FROM generate_subscripts(r.kept_columns, 1) i
       ) END)::jsonb AS extra,
       r.latest
FROM erasmus.named_rounds r
CROSS JOIN LATERAL (
    SELECT s.*, u.code AS university, u.name AS university_name
    FROM erasmus.placement_pages g
    CROSS JOIN LATERAL (
        SELECT a.student_no, a.student, a.name, nullif(coalesce(g.scores[place], a.score), -1)::bigint AS score, a.kept,
               g.ranks[place]::integer AS rank, g.university_nos[place]::integer AS university_no,
               g.choices[place]::integer AS choice, g.statuses[place]::integer AS status
        FROM erasmus.applications a, LATERAL (SELECT a.student_no - g.page * 100 AS place) on_page
        WHERE a.call_id = g.call_id AND a.student_no BETWEEN g.page * 100 + 1 AND g.page * 100 + cardinality(g.ranks)
          AND erasmus.in_force(a.since, a.until, g.round)
        ORDER BY a.call_id
    ) s
    LEFT JOIN erasmus.universities u
        ON u.call_id = r.call_id AND u.university_no = s.university_no AND erasmus.in_force(u.since, u.until, r.round)
    WHERE g.call_id = r.call_id AND g.round = r.round
    ORDER BY g.round
) p;

-- One hash join of the lists with the applications. The planner takes each generate_series for a thousand rows, so it
-- never compares every pair instead. Slicing a whole array fetches it only once.
CREATE OR REPLACE VIEW report.waiting AS
SELECT r.call, r.round, w.university, w.position, w.student, erasmus.points(w.score) AS score, w.name, r.latest
FROM erasmus.named_rounds r
CROSS JOIN LATERAL (
    SELECT listed.university, listed.position, coalesce(a.student, a.student_no::text)::text AS student,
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
        SELECT a.*
        FROM generate_series(0, r.students / 1000) part
        CROSS JOIN LATERAL (
            SELECT a.student_no, a.student, a.name, a.score FROM erasmus.applications a
            WHERE a.call_id = r.call_id AND a.student_no BETWEEN part * 1000 AND part * 1000 + 999
              AND erasmus.in_force(a.since, a.until, r.round)
            ORDER BY a.call_id
        ) a
        ORDER BY r.round
    ) a ON a.student_no = listed.student_no
    ORDER BY r.round
) w;
