-- What comes out of a round.

-- +goose Up
CREATE TABLE erasmus.rounds (
    call_id      integer NOT NULL CONSTRAINT rounds_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    round        integer NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT statement_timestamp(),
    actor        text NOT NULL,
    ties         text NOT NULL,
    seed         text NOT NULL,
    fresh        boolean NOT NULL,
    released     integer[] NOT NULL, -- student numbers
    kept_columns text[] NOT NULL,
    students     integer NOT NULL,
    universities integer NOT NULL,
    placed       integer NOT NULL,
    unplaced     integer NOT NULL,
    withdrawn    integer NOT NULL,
    vacant       bigint NOT NULL,
    CONSTRAINT rounds_pkey PRIMARY KEY (call_id, round),
    CONSTRAINT rounds_counts_add_up CHECK (placed + unplaced + withdrawn = students)
);

-- Every round places every student, so a row and an index entry for each would be
-- a third of a run's time, and most of the database. A row holds a hundred instead.
CREATE TABLE erasmus.placement_pages (
    call_id        integer NOT NULL,
    round          integer NOT NULL,
    page           integer NOT NULL,   -- from 0
    ranks          integer[] NOT NULL,
    university_nos integer[] NOT NULL, -- 0 without a seat
    choices        integer[] NOT NULL, -- 0 without a seat, or for one outside the choices
    statuses       integer[] NOT NULL,
    CONSTRAINT placement_pages_pkey PRIMARY KEY (call_id, round, page),
    CONSTRAINT placement_pages_are_even CHECK (
        cardinality(ranks) BETWEEN 1 AND 100 AND cardinality(ranks) = cardinality(university_nos)
        AND cardinality(ranks) = cardinality(choices) AND cardinality(ranks) = cardinality(statuses))
);

CREATE FUNCTION erasmus.status(number integer) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (ARRAY['offered', 'accepted', 'pinned', 'unplaced', 'withdrawn'])[number];

CREATE VIEW erasmus.placements AS
SELECT call_id, round, page, (page * 100 + p.place)::integer AS student_no,
       p.rank::integer AS rank, p.university_no::integer AS university_no, p.choice::integer AS choice,
       erasmus.status(p.status)::text AS status
FROM erasmus.placement_pages
CROSS JOIN unnest(ranks, university_nos, choices, statuses) WITH ORDINALITY p (rank, university_no, choice, status, place);

-- A university's side of a round. It follows from the placements, but working it
-- out in SQL would unnest every choice of the call for each question asked.
CREATE TABLE erasmus.cutoffs (
    call_id       integer NOT NULL,
    round         integer NOT NULL,
    university_no integer NOT NULL,
    placed        integer NOT NULL,
    applicants    integer NOT NULL,
    first_choices integer NOT NULL,
    first_score   bigint,
    last_score    bigint,
    waiting       integer[] NOT NULL, -- student numbers in merit order
    CONSTRAINT cutoffs_pkey PRIMARY KEY (call_id, round, university_no)
);
ALTER TABLE erasmus.cutoffs ALTER waiting SET STORAGE EXTERNAL; -- it does not compress

-- Views find a call by name, so the planner never knows which call_id it will
-- get. Claiming many calls keeps a small call from scanning a large neighbour.
-- The low targets keep the ANALYZE that follows each bulk change quick.
ALTER TABLE erasmus.applications
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 3,
    ALTER student_no SET STATISTICS 3, ALTER since SET STATISTICS 3, ALTER until SET STATISTICS 3,
    ALTER student SET STATISTICS 3, ALTER score SET STATISTICS 3, ALTER tiebreak SET STATISTICS 0,
    ALTER name SET STATISTICS 0, ALTER choices SET STATISTICS 0, ALTER kept SET STATISTICS 0;
ALTER INDEX erasmus.applications_student_unique ALTER 2 SET STATISTICS 3;
ALTER TABLE erasmus.placement_pages
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 3,
    ALTER round SET STATISTICS 3, ALTER page SET STATISTICS 3,
    ALTER ranks SET STATISTICS 0, ALTER university_nos SET STATISTICS 0, ALTER choices SET STATISTICS 0, ALTER statuses SET STATISTICS 0;
ALTER TABLE erasmus.universities
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 3,
    ALTER university_no SET STATISTICS 3, ALTER since SET STATISTICS 3,
    ALTER until SET STATISTICS 3, ALTER seats SET STATISTICS 0, ALTER code SET STATISTICS 3, ALTER name SET STATISTICS 0;
ALTER TABLE erasmus.cutoffs
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 3,
    ALTER round SET STATISTICS 3, ALTER university_no SET STATISTICS 3,
    ALTER placed SET STATISTICS 0, ALTER applicants SET STATISTICS 0, ALTER first_choices SET STATISTICS 0,
    ALTER first_score SET STATISTICS 0, ALTER last_score SET STATISTICS 0, ALTER waiting SET STATISTICS 0;
