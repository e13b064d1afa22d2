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

CREATE TABLE erasmus.placements (
    call_id       integer NOT NULL,
    round         integer NOT NULL,
    student_no    integer NOT NULL,
    rank          integer NOT NULL,
    university_no integer NOT NULL,  -- 0 without a seat
    choice        smallint NOT NULL, -- 0 without a seat, or for one outside the choices
    status        text COLLATE "C" NOT NULL,
    CONSTRAINT placements_pkey PRIMARY KEY (call_id, round, student_no),
    CONSTRAINT placements_status_fits_seat CHECK (
        CASE WHEN university_no = 0 THEN status IN ('unplaced', 'withdrawn')
             ELSE status IN ('offered', 'accepted', 'pinned') END)
);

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
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 10,
    ALTER student_no SET STATISTICS 10, ALTER since SET STATISTICS 10, ALTER until SET STATISTICS 10,
    ALTER student SET STATISTICS 10, ALTER score SET STATISTICS 10, ALTER tiebreak SET STATISTICS 0,
    ALTER name SET STATISTICS 0, ALTER choices SET STATISTICS 0, ALTER kept SET STATISTICS 0;
ALTER TABLE erasmus.placements
    ALTER call_id SET (n_distinct = 100), ALTER call_id SET STATISTICS 10,
    ALTER round SET STATISTICS 10, ALTER student_no SET STATISTICS 10, ALTER rank SET STATISTICS 10,
    ALTER university_no SET STATISTICS 10, ALTER choice SET STATISTICS 10, ALTER status SET STATISTICS 10;
ALTER TABLE erasmus.universities
    ALTER call_id SET STATISTICS 10, ALTER university_no SET STATISTICS 10, ALTER since SET STATISTICS 10,
    ALTER until SET STATISTICS 10, ALTER seats SET STATISTICS 0, ALTER code SET STATISTICS 10, ALTER name SET STATISTICS 0;
ALTER TABLE erasmus.cutoffs
    ALTER call_id SET STATISTICS 10, ALTER round SET STATISTICS 10, ALTER university_no SET STATISTICS 10,
    ALTER placed SET STATISTICS 0, ALTER applicants SET STATISTICS 0, ALTER first_choices SET STATISTICS 0,
    ALTER first_score SET STATISTICS 0, ALTER last_score SET STATISTICS 0, ALTER waiting SET STATISTICS 0;
