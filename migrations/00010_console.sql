-- What the console needs: who may use it, the work that it has in hand, and what keeps its pages quick.

-- +goose Up
CREATE TABLE erasmus.staff (
    email      text CONSTRAINT staff_pkey PRIMARY KEY, -- in lower case
    role       text NOT NULL CONSTRAINT staff_role_known CHECK (role IN ('office', 'viewer')),
    every_call boolean NOT NULL -- a column of its own, so that losing the last grant opens nothing
);

CREATE TABLE erasmus.grants (
    email   text NOT NULL CONSTRAINT grants_staff_exists REFERENCES erasmus.staff ON DELETE CASCADE,
    call_id integer NOT NULL CONSTRAINT grants_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    CONSTRAINT grants_pkey PRIMARY KEY (email, call_id)
);

-- No backup keeps the rows of the tables below, and none is part of a call's record.

CREATE TABLE erasmus.tokens (
    hash       bytea CONSTRAINT tokens_pkey PRIMARY KEY, -- SHA-256
    kind       text NOT NULL CONSTRAINT tokens_kind_known CHECK (kind IN ('link', 'session')),
    email      text NOT NULL,
    expires_at timestamptz NOT NULL
);

-- Files that wait for their owner to confirm what they would change.
CREATE TABLE erasmus.uploads (
    id         text CONSTRAINT uploads_pkey PRIMARY KEY,
    owner      text NOT NULL,
    call_id    integer CONSTRAINT uploads_call_exists REFERENCES erasmus.calls ON DELETE CASCADE, -- null for a new one
    settings   jsonb NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE TABLE erasmus.upload_files (
    upload_id text NOT NULL CONSTRAINT upload_files_upload_exists REFERENCES erasmus.uploads ON DELETE CASCADE,
    name      text NOT NULL,
    content   bytea NOT NULL,
    CONSTRAINT upload_files_pkey PRIMARY KEY (upload_id, name)
);
ALTER TABLE erasmus.upload_files ALTER content SET STORAGE EXTERNAL; -- it is not kept long enough to compress

-- A change writes its request's key in its own transaction, so this says for certain whether it was stored.
CREATE TABLE erasmus.stored_requests (
    key        bytea CONSTRAINT stored_requests_pkey PRIMARY KEY,
    call       text NOT NULL, -- its name, since the change may have deleted it
    expires_at timestamptz NOT NULL DEFAULT now() + interval '2 days' -- later than the job that it answers for
);

-- Work that has outlasted its request.
CREATE TABLE erasmus.jobs (
    id          text CONSTRAINT jobs_pkey PRIMARY KEY,
    owner       text NOT NULL,
    call_id     integer CONSTRAINT jobs_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    title       text NOT NULL, -- empty for quick work, of which only the page is kept
    request_key bytea, -- null for work that only reads
    started_at  timestamptz NOT NULL DEFAULT now(),
    alive_at    timestamptz NOT NULL DEFAULT now(), -- when its server last spoke for it
    stage       text NOT NULL DEFAULT '',
    percent     integer NOT NULL DEFAULT 0,
    outcome     jsonb -- null until it ends
);

-- Students in some order, worked out when a page first needs them.
CREATE TABLE erasmus.student_lists (
    call_id integer NOT NULL CONSTRAINT student_lists_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    name    text NOT NULL,
    basis   text NOT NULL,  -- the state of the call for which the list is right
    numbers bytea NOT NULL, -- four bytes each: unlike an array, this can be read in part
    CONSTRAINT student_lists_pkey PRIMARY KEY (call_id, name)
);
ALTER TABLE erasmus.student_lists ALTER numbers SET STORAGE EXTERNAL;

-- The words of students' ids, names and addresses, in order. An index on applications would slow every
-- import, so this one is made when a call is first searched, and the log says who has changed since.
CREATE TABLE erasmus.word_indexes (
    call_id integer CONSTRAINT word_indexes_pkey PRIMARY KEY
        CONSTRAINT word_indexes_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    version bigint NOT NULL -- the last line of the log that it covers
);

CREATE TABLE erasmus.word_pages (
    call_id     integer NOT NULL CONSTRAINT word_pages_index_exists REFERENCES erasmus.word_indexes ON DELETE CASCADE,
    last_word   bytea NOT NULL,
    page        integer NOT NULL,
    words       bytea NOT NULL, -- with a space between them
    student_nos integer[] NOT NULL,
    CONSTRAINT word_pages_pkey PRIMARY KEY (call_id, last_word, page)
);
ALTER TABLE erasmus.word_pages ALTER words SET STORAGE EXTERNAL, ALTER student_nos SET STORAGE EXTERNAL;

CREATE INDEX log_by_student ON erasmus.log (call_id, student, id) WHERE student IS NOT NULL;
