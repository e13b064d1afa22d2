-- What goes into a round: calls, universities, applications and decisions.
--
-- The last three keep history. A row counts for the rounds from since up to, but
-- not including, until. An amendment closes the row and adds another, so an old
-- round keeps its data and no round copies any.
--
-- Row-by-row foreign keys would multiply the time of a bulk import, so these
-- tables are guarded by statement-level triggers instead.

-- +goose Up
CREATE TABLE erasmus.calls (
    id           integer GENERATED ALWAYS AS IDENTITY CONSTRAINT calls_pkey PRIMARY KEY,
    name         text NOT NULL CONSTRAINT calls_name_unique UNIQUE CONSTRAINT calls_name_given CHECK (name <> ''),
    named_after  text NOT NULL, -- "erasmus" for the calls erasmus and erasmus-2
    created_at   timestamptz NOT NULL DEFAULT now(),
    from_table   boolean NOT NULL,
    positional   integer NOT NULL, -- students 1 to this came from an erasmus.in, so their numbers are their ids
    input_digest bytea NOT NULL, -- of the first import
    input_paths  text[] NOT NULL DEFAULT '{}',
    kept_columns text[] NOT NULL DEFAULT '{}',
    ties         text NOT NULL DEFAULT '' CONSTRAINT calls_ties_known CHECK (ties IN ('', 'order', 'lottery')),
    seed         text NOT NULL DEFAULT '',
    CONSTRAINT calls_lottery_has_seed CHECK ((ties = 'lottery') = (seed <> ''))
);

CREATE TABLE erasmus.last_imports (
    actor   text CONSTRAINT last_imports_pkey PRIMARY KEY,
    call_id integer NOT NULL CONSTRAINT last_imports_call_exists REFERENCES erasmus.calls ON DELETE CASCADE
);

CREATE TABLE erasmus.universities (
    call_id       integer NOT NULL,
    university_no integer NOT NULL,
    since         integer NOT NULL,
    until         integer,
    seats         integer NOT NULL CONSTRAINT universities_seats_not_negative CHECK (seats >= 0),
    code          text COLLATE "C" NOT NULL CONSTRAINT universities_code_usable CHECK (code NOT IN ('', 'NONE')),
    name          text,
    CONSTRAINT universities_pkey PRIMARY KEY (call_id, university_no, since)
);
CREATE UNIQUE INDEX universities_code_unique ON erasmus.universities (call_id, code) WHERE until IS NULL;

CREATE TABLE erasmus.applications (
    score      bigint NOT NULL, -- in millionths, as is tiebreak
    tiebreak   bigint,
    call_id    integer NOT NULL,
    student_no integer NOT NULL,
    since      integer NOT NULL,
    until      integer,
    student    text COLLATE "C",   -- null for a positional student, which saves an index entry
    name       text,
    choices    integer[] NOT NULL, -- university numbers, best first
    kept       text[],             -- in the order of calls.kept_columns
    CONSTRAINT applications_pkey PRIMARY KEY (call_id, student_no, since),
    CONSTRAINT applications_scores_in_range CHECK (
        score BETWEEN 0 AND 1000000000000000000 AND tiebreak BETWEEN 0 AND 1000000000000000000)
);
-- By length first, ids that count up are appended, which is much quicker than inserted.
CREATE UNIQUE INDEX applications_student_unique ON erasmus.applications (call_id, octet_length(student), student)
    WHERE until IS NULL AND student IS NOT NULL;

-- Students' answers and the office's pins and exclusions.
CREATE TABLE erasmus.decisions (
    call_id       integer NOT NULL,
    student_no    integer NOT NULL,
    university_no integer NOT NULL, -- 0 for wait and withdraw
    since         integer NOT NULL,
    until         integer,
    action        text NOT NULL,
    reason        text NOT NULL,
    CONSTRAINT decisions_pkey PRIMARY KEY (call_id, student_no, action, university_no, since),
    CONSTRAINT decisions_action_known CHECK (action IN ('accept', 'wait', 'decline', 'withdraw', 'pin', 'exclude')),
    CONSTRAINT decisions_name_a_seat CHECK ((university_no = 0) = (action IN ('wait', 'withdraw'))),
    CONSTRAINT decisions_office_gives_reason CHECK (reason <> '' OR action NOT IN ('pin', 'exclude'))
);
CREATE UNIQUE INDEX decisions_one_answer_one_pin ON erasmus.decisions (call_id, student_no, (action = 'pin'))
    WHERE until IS NULL AND action NOT IN ('decline', 'exclude');

CREATE TABLE erasmus.log (
    id         bigint GENERATED ALWAYS AS IDENTITY,
    at         timestamptz NOT NULL DEFAULT statement_timestamp(),
    call_id    integer NOT NULL,
    round      integer NOT NULL, -- the first round that the change affects
    actor      text NOT NULL,
    action     text NOT NULL,
    student    text,
    university text,
    detail     text,
    CONSTRAINT log_pkey PRIMARY KEY (call_id, id)
);

CREATE FUNCTION erasmus.in_force(since integer, until integer, round integer) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN since <= round AND (until IS NULL OR until > round);
