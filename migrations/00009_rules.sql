-- A call's own rules, the other columns of its universities, and the scores that each round worked out.
-- The new columns are null in a call that has no rules, which therefore stays as it was.

-- +goose Up
ALTER TABLE erasmus.calls
    ADD rules text, -- the text of the file
    ADD university_columns text[]; -- null in a call whose version did not keep them

ALTER TABLE erasmus.universities ADD kept text[]; -- in the order of calls.university_columns
CREATE TRIGGER kept_never_edited BEFORE UPDATE OF kept ON erasmus.universities
    EXECUTE FUNCTION erasmus.refuse_edit();

ALTER TABLE erasmus.applications ALTER score DROP NOT NULL; -- rules with points need none

-- Formulas find their cells by header, so a round records what the headers were.
ALTER TABLE erasmus.rounds
    ADD rules text,
    ADD university_columns text[] NOT NULL DEFAULT '{}',
    ADD header_roles jsonb NOT NULL DEFAULT '[]',
    ADD points_names text[] NOT NULL DEFAULT '{}'; -- for the views, which cannot read the rules

-- In the arrays below, a score of -1 and points of the lowest bigint cannot be worked out.

-- The merit that each result shows: that at the student's seat, or else the general one.
ALTER TABLE erasmus.placement_pages
    ADD scores bigint[],
    ADD tiebreaks bigint[],
    ADD CONSTRAINT placement_pages_scores_are_even CHECK (
        cardinality(scores) = cardinality(ranks) AND cardinality(tiebreaks) = cardinality(ranks)),
    ALTER scores SET STATISTICS 0, ALTER tiebreaks SET STATISTICS 0,
    SET (toast_tuple_target = 8000); -- a compressed array would be unpacked anew for each of its elements

ALTER TABLE erasmus.cutoffs
    ADD waiting_scores bigint[] CONSTRAINT cutoffs_scores_are_even CHECK (cardinality(waiting_scores) = cardinality(waiting)),
    ALTER waiting_scores SET STORAGE EXTERNAL, ALTER waiting_scores SET STATISTICS 0;

-- What the rules made of a hundred students, as placement_pages has them. A round streams its
-- students from here, so these rows come before the round's own, and its key is checked at the commit.
CREATE TABLE erasmus.score_pages (
    call_id           integer NOT NULL,
    round             integer NOT NULL,
    page              integer NOT NULL,
    general_scores    bigint[] NOT NULL,  -- by student
    general_tiebreaks bigint[] NOT NULL,  -- by student; one number stands for all the tie-breaks
    starts            integer[] NOT NULL, -- by student: how many choices come before theirs; then how many there are
    scores            bigint[],           -- by choice, if any points mention the university
    tiebreaks         bigint[],           -- by choice, if any tie-break does
    verdicts          integer[] NOT NULL, -- by choice: its place in eligibilities and reasons, from 0
    eligibilities     text[] NOT NULL,
    reasons           text[] NOT NULL,
    points            bigint[] NOT NULL,  -- all the values of the first points, then those of the second, and so on
    points_starts     integer[] NOT NULL, -- for each of the points: how many values come before its own
    points_by_choice  boolean[] NOT NULL, -- for each of the points: it has a value by choice, not by student
    CONSTRAINT score_pages_pkey PRIMARY KEY (call_id, round, page),
    CONSTRAINT score_pages_round_exists FOREIGN KEY (call_id, round) REFERENCES erasmus.rounds
        ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED
);
-- Compressing these would take longer than all else that the rules add to a round.
ALTER TABLE erasmus.score_pages
    ALTER general_scores SET STORAGE EXTERNAL, ALTER general_tiebreaks SET STORAGE EXTERNAL,
    ALTER starts SET STORAGE EXTERNAL, ALTER scores SET STORAGE EXTERNAL, ALTER tiebreaks SET STORAGE EXTERNAL,
    ALTER verdicts SET STORAGE EXTERNAL, ALTER points SET STORAGE EXTERNAL,
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 3,
    ALTER round SET STATISTICS 3, ALTER page SET STATISTICS 3,
    ALTER general_scores SET STATISTICS 0, ALTER general_tiebreaks SET STATISTICS 0, ALTER starts SET STATISTICS 0,
    ALTER scores SET STATISTICS 0, ALTER tiebreaks SET STATISTICS 0, ALTER verdicts SET STATISTICS 0,
    ALTER eligibilities SET STATISTICS 0, ALTER reasons SET STATISTICS 0, ALTER points SET STATISTICS 0,
    ALTER points_starts SET STATISTICS 0, ALTER points_by_choice SET STATISTICS 0;
ALTER TABLE erasmus.universities ALTER kept SET STATISTICS 0;

-- +goose StatementBegin
CREATE FUNCTION erasmus.check_scores_are_of_next_round() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.check_starts_next(call_id, round, NULL) FROM (SELECT DISTINCT call_id, round FROM added) batch;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_round_has_scores() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (SELECT coalesce(sum(cardinality(general_scores)), 0) FROM erasmus.score_pages
        WHERE call_id = NEW.call_id AND round = NEW.round) <> (CASE WHEN NEW.rules IS NULL THEN 0 ELSE NEW.students END) THEN
        PERFORM erasmus.refuse('rounds_are_complete', 'a round with rules has scores for every student, and any other has none');
    END IF;
    RETURN NULL;
END $$;
-- +goose StatementEnd

CREATE TRIGGER of_next_round AFTER INSERT ON erasmus.score_pages REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION erasmus.check_scores_are_of_next_round();
CREATE TRIGGER never_edited BEFORE UPDATE OR TRUNCATE ON erasmus.score_pages
    EXECUTE FUNCTION erasmus.refuse_edit();
CREATE TRIGGER goes_with_call AFTER DELETE ON erasmus.score_pages REFERENCING OLD TABLE AS removed
    EXECUTE FUNCTION erasmus.check_call_is_gone();
CREATE TRIGGER has_scores AFTER INSERT ON erasmus.rounds
    FOR EACH ROW EXECUTE FUNCTION erasmus.check_round_has_scores();

CREATE OR REPLACE VIEW erasmus.placements AS
SELECT call_id, round, page, (page * 100 + p.place)::integer AS student_no,
       p.rank::integer AS rank, p.university_no::integer AS university_no, p.choice::integer AS choice,
       erasmus.status(p.status)::text AS status, scores[p.place]::bigint AS score, tiebreaks[p.place]::bigint AS tiebreak
FROM erasmus.placement_pages
CROSS JOIN unnest(ranks, university_nos, choices, statuses) WITH ORDINALITY p (rank, university_no, choice, status, place);

-- Only the score is new in these two. Each OFFSET 0 is a fence, as before.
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
        OFFSET 0
    ) s
    LEFT JOIN erasmus.universities u
        ON u.call_id = r.call_id AND u.university_no = s.university_no AND erasmus.in_force(u.since, u.until, r.round)
    WHERE g.call_id = r.call_id AND g.round = r.round
    OFFSET 0
) p;

CREATE OR REPLACE VIEW report.waiting AS
SELECT r.call, r.round, u.code AS university, w.position::integer AS position,
       coalesce(a.student, a.student_no::text)::text AS student, erasmus.points(coalesce(w.score, a.score)) AS score,
       a.name, r.latest
FROM erasmus.named_rounds r
JOIN erasmus.cutoffs k ON k.call_id = r.call_id AND k.round = r.round
JOIN erasmus.universities u
    ON u.call_id = k.call_id AND u.university_no = k.university_no AND erasmus.in_force(u.since, u.until, k.round)
CROSS JOIN unnest(k.waiting, k.waiting_scores) WITH ORDINALITY w (student_no, score, position)
JOIN erasmus.applications a
    ON a.call_id = k.call_id AND a.student_no = w.student_no AND erasmus.in_force(a.since, a.until, k.round);

-- Slicing a whole array fetches it once for the page. Otherwise each subscript would fetch it again.
CREATE VIEW report.scores AS
SELECT r.call, r.round, r.latest, c.student, c.choice, c.university, c.score, c.eligible, c.reason,
       (SELECT coalesce(jsonb_object_agg(stored.points_names[i], erasmus.points(nullif(
                   c.points[c.points_starts[i] + CASE WHEN c.points_by_choice[i] THEN c.at ELSE c.place END],
                   '-9223372036854775808'::bigint))), '{}')
        FROM generate_subscripts(stored.points_names, 1) i)::jsonb AS points
FROM erasmus.named_rounds r
JOIN erasmus.rounds stored ON stored.call_id = r.call_id AND stored.round = r.round
CROSS JOIN LATERAL (
    SELECT coalesce(a.student, a.student_no::text)::text AS student, chosen.choice::integer AS choice,
           (SELECT u.code FROM erasmus.universities u
            WHERE u.call_id = r.call_id AND u.university_no = chosen.university_no
              AND erasmus.in_force(u.since, u.until, r.round))::text AS university,
           erasmus.points(nullif(coalesce(s.scores[at], s.general_scores[place], a.score), -1)) AS score,
           nullif(coalesce(s.eligibilities[s.verdicts[at] + 1], 'yes'), '')::text AS eligible,
           nullif(s.reasons[s.verdicts[at] + 1], '')::text AS reason,
           s.points, s.points_starts, s.points_by_choice, at, place
    FROM (
        SELECT g.page, cardinality(g.ranks) AS students, p.general_scores[:] AS general_scores, p.starts[:] AS starts,
               p.scores[:] AS scores, p.verdicts[:] AS verdicts, p.eligibilities[:] AS eligibilities,
               p.reasons[:] AS reasons, p.points[:] AS points, p.points_starts, p.points_by_choice
        FROM erasmus.placement_pages g
        LEFT JOIN erasmus.score_pages p ON p.call_id = g.call_id AND p.round = g.round AND p.page = g.page
        WHERE g.call_id = r.call_id AND g.round = r.round
        OFFSET 0
    ) s
    CROSS JOIN LATERAL (
        SELECT a.student_no, a.student, a.score, a.choices, a.student_no - s.page * 100 AS place
        FROM erasmus.applications a
        WHERE a.call_id = r.call_id AND a.student_no BETWEEN s.page * 100 + 1 AND s.page * 100 + s.students
          AND erasmus.in_force(a.since, a.until, r.round)
        OFFSET 0
    ) a
    CROSS JOIN unnest(a.choices) WITH ORDINALITY chosen (university_no, choice)
    CROSS JOIN LATERAL (SELECT s.starts[place] + chosen.choice AS at) among_choices
) c;

CREATE VIEW report.universities AS
SELECT c.name AS call, u.code AS university, u.name AS university_name, u.seats,
       (SELECT coalesce(jsonb_object_agg(c.university_columns[i], nullif(u.kept[i], '')), '{}')
        FROM generate_subscripts(c.university_columns, 1) i)::jsonb AS extra
FROM erasmus.calls c
JOIN erasmus.universities u ON u.call_id = c.id AND u.until IS NULL;

-- The HTML report needs these two, and has only an analyst's rights.
CREATE VIEW report.rules AS
SELECT r.call, r.round, stored.rules, r.latest
FROM erasmus.named_rounds r
JOIN erasmus.rounds stored ON stored.call_id = r.call_id AND stored.round = r.round;

CREATE VIEW report.general_scores AS
SELECT r.call, r.round,
       coalesce((SELECT a.student FROM erasmus.applications a
                 WHERE a.call_id = r.call_id AND a.student_no = g.page * 100 + p.place::integer LIMIT 1),
                (g.page * 100 + p.place)::text)::text AS student,
       erasmus.points(nullif(p.score, -1)) AS score, p.rank::integer AS rank, erasmus.status(p.status)::text AS status,
       r.latest
FROM erasmus.named_rounds r
JOIN erasmus.placement_pages g ON g.call_id = r.call_id AND g.round = r.round
JOIN erasmus.score_pages s ON s.call_id = g.call_id AND s.round = g.round AND s.page = g.page
CROSS JOIN unnest(s.general_scores, g.ranks, g.statuses) WITH ORDINALITY p (score, rank, status, place);

-- Whoever may read the placements may read the new views.
-- +goose StatementBegin
DO $$
DECLARE reader text;
BEGIN
    FOR reader IN
        SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
        FROM pg_class, aclexplode(relacl)
        WHERE oid = 'report.placements'::regclass AND privilege_type = 'SELECT'
    LOOP
        EXECUTE 'GRANT SELECT ON report.scores, report.universities, report.rules, report.general_scores TO ' || reader;
    END LOOP;
END
$$;
-- +goose StatementEnd

COMMENT ON VIEW report.scores IS 'A row for each student and choice in a round, struck or not.';
COMMENT ON COLUMN report.scores.call IS 'The name of the call.';
COMMENT ON COLUMN report.scores.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.scores.latest IS 'True for the call''s last round.';
COMMENT ON COLUMN report.scores.student IS 'The student''s id.';
COMMENT ON COLUMN report.scores.choice IS 'Place in the student''s list, from 1.';
COMMENT ON COLUMN report.scores.university IS 'The university''s code.';
COMMENT ON COLUMN report.scores.score IS 'The student''s score there; null if it cannot be worked out.';
COMMENT ON COLUMN report.scores.eligible IS 'yes or no; null if that cannot be worked out.';
COMMENT ON COLUMN report.scores.reason IS 'Why the choice is ineligible, or else what cannot be worked out.';
COMMENT ON COLUMN report.scores.points IS 'Each of the rules'' points by name, to six decimals; null for one that cannot be worked out.';

COMMENT ON VIEW report.universities IS 'A row for each university, as it stands now.';
COMMENT ON COLUMN report.universities.call IS 'The name of the call.';
COMMENT ON COLUMN report.universities.university IS 'The university''s code.';
COMMENT ON COLUMN report.universities.university_name IS 'The university''s name, if the import had one.';
COMMENT ON COLUMN report.universities.seats IS 'Its quota.';
COMMENT ON COLUMN report.universities.extra IS 'Its other columns by header, as text; null for an empty cell.';

COMMENT ON VIEW report.rules IS 'A row for each stored round: the rules of its day.';
COMMENT ON COLUMN report.rules.call IS 'The name of the call.';
COMMENT ON COLUMN report.rules.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.rules.rules IS 'The text of the rules file; null without one.';
COMMENT ON COLUMN report.rules.latest IS 'True for the call''s last round.';

COMMENT ON VIEW report.general_scores IS 'A row for each student in a round that has rules.';
COMMENT ON COLUMN report.general_scores.call IS 'The name of the call.';
COMMENT ON COLUMN report.general_scores.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.general_scores.student IS 'The student''s id.';
COMMENT ON COLUMN report.general_scores.score IS 'The score without the points that mention the university; null if it cannot be worked out.';
COMMENT ON COLUMN report.general_scores.rank IS 'Place in the general order.';
COMMENT ON COLUMN report.general_scores.status IS 'offered, accepted, pinned, unplaced or withdrawn.';
COMMENT ON COLUMN report.general_scores.latest IS 'True for the call''s last round.';

COMMENT ON COLUMN report.placements.score IS
    'The student''s score, or their imported rank. With rules, the score at their seat, or else the general one.';
COMMENT ON COLUMN report.placements.rank IS 'Place in the general order of merit among all the call''s students.';
COMMENT ON VIEW report.waiting IS 'A row for each competing student and each unstruck, eligible choice above their result.';
COMMENT ON COLUMN report.waiting.score IS 'The student''s score at that university, or their imported rank.';
COMMENT ON COLUMN report.cutoffs.applicants IS
    'Students who chose it, leaving out withdrawn students, and struck or ineligible choices.';
COMMENT ON COLUMN report.log.action IS
    'import, amend, skip, seats, rules, ties, allocate, accept, wait, decline, withdraw, lapse, '
    'pin, unpin, exclude or unexclude.';
