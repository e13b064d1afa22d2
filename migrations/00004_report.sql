-- The public SQL interface. A released view keeps its columns.

-- +goose Up
CREATE SCHEMA report;
COMMENT ON SCHEMA report IS 'The public views of erasmus. Each round shows the data of its day.';

CREATE FUNCTION erasmus.points(millionths bigint) RETURNS numeric LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN trim_scale(millionths * 0.000001);

CREATE VIEW erasmus.named_rounds AS
SELECT c.name AS call, r.*,
       NOT EXISTS (SELECT FROM erasmus.rounds later WHERE later.call_id = r.call_id AND later.round > r.round) AS latest
FROM erasmus.calls c
JOIN erasmus.rounds r ON r.call_id = c.id;

CREATE VIEW report.calls AS
SELECT c.name AS call, c.created_at,
       (SELECT coalesce(max(a.student_no), 0) FROM erasmus.applications a WHERE a.call_id = c.id)::integer AS students,
       (SELECT coalesce(max(u.university_no), 0) FROM erasmus.universities u WHERE u.call_id = c.id)::integer AS universities,
       (SELECT coalesce(sum(u.seats), 0) FROM erasmus.universities u WHERE u.call_id = c.id AND u.until IS NULL)::bigint AS seats,
       (SELECT coalesce(max(r.round), 0) FROM erasmus.rounds r WHERE r.call_id = c.id)::integer AS rounds
FROM erasmus.calls c;

CREATE VIEW report.rounds AS
SELECT r.call, r.round, r.created_at, r.actor, nullif(r.ties, '')::text AS ties, nullif(r.seed, '')::text AS seed,
       r.placed, r.unplaced, r.withdrawn, r.vacant, r.latest
FROM erasmus.named_rounds r;

-- Each OFFSET 0 is a fence. Together they fix the plan at one pass over the round's
-- pages, with an index range for each, whatever the statistics say of this call.
CREATE VIEW report.placements AS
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
        SELECT a.student_no, a.student, a.name, a.score, a.kept,
               g.ranks[place]::integer AS rank, g.university_nos[place]::integer AS university_no,
               g.choices[place]::integer AS choice, g.statuses[place]::integer AS status
        FROM erasmus.applications a, LATERAL (SELECT a.student_no - g.page * 100 AS place) on_page
        WHERE a.call_id = g.call_id AND a.student_no BETWEEN g.page * 100 + 1 AND g.page * 100 + cardinality(g.ranks)
          AND erasmus.in_force(a.since, a.until, g.round)
        OFFSET 0
    ) s
    LEFT JOIN erasmus.universities u
        ON u.call_id = r.call_id AND u.university_no = s.university_no AND erasmus.in_force(u.since, u.until, r.round)
    WHERE g.call_id = r.call_id AND g.round = r.round
    OFFSET 0
) p;

CREATE VIEW report.cutoffs AS
SELECT r.call, r.round, u.code AS university, u.name AS university_name, u.seats, k.placed, u.seats - k.placed AS vacant,
       erasmus.points(k.first_score) AS first_score, erasmus.points(k.last_score) AS last_score,
       k.applicants, k.first_choices, cardinality(k.waiting) AS waiting, r.latest
FROM erasmus.named_rounds r
JOIN erasmus.cutoffs k ON k.call_id = r.call_id AND k.round = r.round
JOIN erasmus.universities u
    ON u.call_id = k.call_id AND u.university_no = k.university_no AND erasmus.in_force(u.since, u.until, k.round);

CREATE VIEW report.waiting AS
SELECT r.call, r.round, u.code AS university, w.position::integer AS position,
       coalesce(a.student, a.student_no::text)::text AS student, erasmus.points(a.score) AS score, a.name, r.latest
FROM erasmus.named_rounds r
JOIN erasmus.cutoffs k ON k.call_id = r.call_id AND k.round = r.round
JOIN erasmus.universities u
    ON u.call_id = k.call_id AND u.university_no = k.university_no AND erasmus.in_force(u.since, u.until, k.round)
CROSS JOIN unnest(k.waiting) WITH ORDINALITY w (student_no, position)
JOIN erasmus.applications a
    ON a.call_id = k.call_id AND a.student_no = w.student_no AND erasmus.in_force(a.since, a.until, k.round);

CREATE VIEW report.choices AS
SELECT c.name AS call, coalesce(a.student, a.student_no::text)::text AS student,
       chosen.choice::integer AS choice, u.code AS university
FROM erasmus.calls c
JOIN erasmus.applications a ON a.call_id = c.id AND a.until IS NULL
CROSS JOIN unnest(a.choices) WITH ORDINALITY chosen (university_no, choice)
JOIN erasmus.universities u ON u.call_id = a.call_id AND u.university_no = chosen.university_no AND u.until IS NULL;

CREATE VIEW report.log AS
SELECT c.name AS call, l.at, l.actor, l.action, l.student, l.university, l.detail, l.id AS sequence
FROM erasmus.calls c
JOIN erasmus.log l ON l.call_id = c.id;

CREATE VIEW report.last_imports AS
SELECT i.actor, c.name AS call
FROM erasmus.last_imports i
JOIN erasmus.calls c ON c.id = i.call_id;

CREATE VIEW report.schema_version AS
SELECT max(version_id)::bigint AS version FROM erasmus.goose_db_version;

COMMENT ON VIEW report.calls IS 'A row for each call, as it stands now.';
COMMENT ON COLUMN report.calls.call IS 'The name of the call.';
COMMENT ON COLUMN report.calls.created_at IS 'When it was first imported.';
COMMENT ON COLUMN report.calls.students IS 'Applications, withdrawn ones included.';
COMMENT ON COLUMN report.calls.universities IS 'Universities, with or without seats.';
COMMENT ON COLUMN report.calls.seats IS 'The sum of the quotas.';
COMMENT ON COLUMN report.calls.rounds IS 'Rounds stored.';

COMMENT ON VIEW report.rounds IS 'A row for each stored round.';
COMMENT ON COLUMN report.rounds.call IS 'The name of the call.';
COMMENT ON COLUMN report.rounds.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.rounds.created_at IS 'When it was stored.';
COMMENT ON COLUMN report.rounds.actor IS 'Who ran it.';
COMMENT ON COLUMN report.rounds.ties IS 'The tie rule: order, lottery, or null for none.';
COMMENT ON COLUMN report.rounds.seed IS 'The lottery''s seed.';
COMMENT ON COLUMN report.rounds.placed IS 'Students with a seat: offered, accepted or pinned.';
COMMENT ON COLUMN report.rounds.unplaced IS 'Students who competed and got no seat.';
COMMENT ON COLUMN report.rounds.withdrawn IS 'Students who took no part.';
COMMENT ON COLUMN report.rounds.vacant IS 'Seats left empty.';
COMMENT ON COLUMN report.rounds.latest IS 'True for the call''s last round.';

COMMENT ON VIEW report.placements IS 'A row for each student in a round.';
COMMENT ON COLUMN report.placements.call IS 'The name of the call.';
COMMENT ON COLUMN report.placements.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.placements.student IS 'The student''s id.';
COMMENT ON COLUMN report.placements.name IS 'The student''s name, if the import had one.';
COMMENT ON COLUMN report.placements.score IS 'The student''s score.';
COMMENT ON COLUMN report.placements.rank IS 'Place in merit order among all the call''s students.';
COMMENT ON COLUMN report.placements.university IS 'The code of the student''s seat; null without one.';
COMMENT ON COLUMN report.placements.university_name IS 'The university''s name, if the import had one.';
COMMENT ON COLUMN report.placements.choice IS 'Place of the seat among the student''s choices, from 1; null without a seat or for one outside the list.';
COMMENT ON COLUMN report.placements.status IS 'offered, accepted, pinned, unplaced or withdrawn.';
COMMENT ON COLUMN report.placements.extra IS 'The kept columns by header, as text; null for an empty cell.';
COMMENT ON COLUMN report.placements.latest IS 'True for the call''s last round.';

COMMENT ON VIEW report.cutoffs IS 'A row for each university in a round.';
COMMENT ON COLUMN report.cutoffs.call IS 'The name of the call.';
COMMENT ON COLUMN report.cutoffs.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.cutoffs.university IS 'The university''s code.';
COMMENT ON COLUMN report.cutoffs.university_name IS 'The university''s name, if the import had one.';
COMMENT ON COLUMN report.cutoffs.seats IS 'Its quota.';
COMMENT ON COLUMN report.cutoffs.placed IS 'Students placed there, pinned ones included.';
COMMENT ON COLUMN report.cutoffs.vacant IS 'Seats left empty.';
COMMENT ON COLUMN report.cutoffs.first_score IS 'The highest score placed there, leaving out pins.';
COMMENT ON COLUMN report.cutoffs.last_score IS 'The lowest score placed there, leaving out pins.';
COMMENT ON COLUMN report.cutoffs.applicants IS 'Students who chose it, leaving out withdrawn students and struck choices.';
COMMENT ON COLUMN report.cutoffs.first_choices IS 'Applicants who put it first.';
COMMENT ON COLUMN report.cutoffs.waiting IS 'The length of its waiting list.';
COMMENT ON COLUMN report.cutoffs.latest IS 'True for the call''s last round.';

COMMENT ON VIEW report.waiting IS 'A row for each competing student and each unstruck choice above their result.';
COMMENT ON COLUMN report.waiting.call IS 'The name of the call.';
COMMENT ON COLUMN report.waiting.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.waiting.university IS 'The university''s code.';
COMMENT ON COLUMN report.waiting.position IS 'Place on the university''s waiting list, from 1.';
COMMENT ON COLUMN report.waiting.student IS 'The student''s id.';
COMMENT ON COLUMN report.waiting.score IS 'The student''s score.';
COMMENT ON COLUMN report.waiting.name IS 'The student''s name, if the import had one.';
COMMENT ON COLUMN report.waiting.latest IS 'True for the call''s last round.';

COMMENT ON VIEW report.choices IS 'A row for each choice in a current application, struck or not.';
COMMENT ON COLUMN report.choices.call IS 'The name of the call.';
COMMENT ON COLUMN report.choices.student IS 'The student''s id.';
COMMENT ON COLUMN report.choices.choice IS 'Place in the student''s list, from 1.';
COMMENT ON COLUMN report.choices.university IS 'The university''s code.';

COMMENT ON VIEW report.log IS 'A row for each change.';
COMMENT ON COLUMN report.log.call IS 'The name of the call.';
COMMENT ON COLUMN report.log.at IS 'When it was made.';
COMMENT ON COLUMN report.log.actor IS 'Who made it.';
COMMENT ON COLUMN report.log.action IS 'import, amend, skip, seats, ties, allocate, accept, wait, decline, withdraw, pin, unpin, exclude or unexclude.';
COMMENT ON COLUMN report.log.student IS 'The id of the student concerned, if one is.';
COMMENT ON COLUMN report.log.university IS 'The code of the university concerned, if one is.';
COMMENT ON COLUMN report.log.detail IS 'What changed, or the reason given.';
COMMENT ON COLUMN report.log.sequence IS 'Orders the changes of a call; it has gaps.';

COMMENT ON VIEW report.last_imports IS 'A row for each actor who has imported a call.';
COMMENT ON COLUMN report.last_imports.actor IS 'Who imported.';
COMMENT ON COLUMN report.last_imports.call IS 'The call that they imported last, which their commands use by default.';

COMMENT ON VIEW report.schema_version IS 'One row.';
COMMENT ON COLUMN report.schema_version.version IS 'The number of the last migration applied.';
