-- A call online: who may apply, what students have saved, which rounds they see, and the mail that tells them.

-- +goose Up
ALTER TABLE erasmus.calls
    ADD online_from integer,    -- the first round that is a draft until it is published; null if it is not online
    ADD announced_round integer NOT NULL DEFAULT 0, -- in some other way, as the office says; it counts while none is published
    ADD open_until timestamptz, -- for everyone
    ADD email_column text;      -- the kept column with the students' addresses, once it is named or in use

-- The round whose seats were held and answered about, or 0. Null stands for the round before.
ALTER TABLE erasmus.rounds
    ADD holds_from integer CONSTRAINT rounds_holds_are_earlier CHECK (holds_from BETWEEN 0 AND round - 1);

-- In an online call, a wait has the seat that it is about, if there is one.
ALTER TABLE erasmus.decisions
    DROP CONSTRAINT decisions_name_a_seat,
    ADD CONSTRAINT decisions_name_a_seat CHECK (action = 'wait' OR (university_no = 0) = (action = 'withdraw'));

-- Taking a round back changes the call, so no round is published twice.
CREATE TABLE erasmus.publications (
    call_id       integer NOT NULL,
    round         integer NOT NULL,
    published_at  timestamptz NOT NULL DEFAULT statement_timestamp(),
    actor         text NOT NULL,
    answer_by     timestamptz,
    public        boolean NOT NULL DEFAULT false,
    taken_back_at timestamptz,
    reason        text,
    CONSTRAINT publications_pkey PRIMARY KEY (call_id, round),
    CONSTRAINT publications_round_exists FOREIGN KEY (call_id, round) REFERENCES erasmus.rounds ON DELETE CASCADE,
    CONSTRAINT publications_taken_back_for_a_reason CHECK ((taken_back_at IS NULL) = (reason IS NULL))
);

-- Students who may apply for longer than the others.
CREATE TABLE erasmus.openings (
    call_id integer NOT NULL CONSTRAINT openings_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    student text COLLATE "C" NOT NULL,
    until   timestamptz NOT NULL,
    CONSTRAINT openings_pkey PRIMARY KEY (call_id, student)
);

-- A student's last save in the browser.
CREATE TABLE erasmus.receipts (
    call_id     integer NOT NULL CONSTRAINT receipts_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    student_no  integer NOT NULL,
    saved_at    timestamptz NOT NULL,
    choices     integer[] NOT NULL,
    -- What they answered. A cell that now has anything else is the office's.
    own_columns text[] NOT NULL,
    own_cells   text[] NOT NULL,
    CONSTRAINT receipts_pkey PRIMARY KEY (call_id, student_no)
);

CREATE TABLE erasmus.files (
    call_id    integer NOT NULL CONSTRAINT files_call_exists REFERENCES erasmus.calls ON DELETE CASCADE,
    student    text COLLATE "C" NOT NULL,
    header     text NOT NULL, -- of the kept column that has its name
    name       text NOT NULL,
    digest     bytea NOT NULL,
    content    bytea NOT NULL,
    CONSTRAINT files_pkey PRIMARY KEY (call_id, student, header)
);
ALTER TABLE erasmus.files ALTER content SET STORAGE EXTERNAL; -- such files are compressed already

-- The next three are filled in bulk, so delete_call_rows does the work of their foreign keys.

-- An invitation stays as it was once its student has applied.
CREATE TABLE erasmus.invitations (
    score    bigint,
    tiebreak bigint,
    call_id  integer NOT NULL,
    student  text COLLATE "C" NOT NULL,
    name     text NOT NULL,
    kept     text[] NOT NULL, -- in the order of calls.kept_columns
    CONSTRAINT invitations_pkey PRIMARY KEY (call_id, student)
);

-- An index on applications would slow every import, so an online call has its addresses here too.
CREATE TABLE erasmus.addresses (
    call_id  integer NOT NULL,
    student  text COLLATE "C" NOT NULL,
    email    text COLLATE "C" NOT NULL, -- in lower case; empty if the cell has no address
    language text NOT NULL DEFAULT '',  -- in which they last used the pages
    CONSTRAINT addresses_pkey PRIMARY KEY (call_id, student)
);
CREATE INDEX addresses_by_email ON erasmus.addresses (email, call_id);

-- The queue, and then the record. Address and words are settled when a mail is sent.
CREATE TABLE erasmus.mail (
    id         bigint GENERATED ALWAYS AS IDENTITY,
    queued_at  timestamptz NOT NULL DEFAULT statement_timestamp(),
    due_at     timestamptz DEFAULT statement_timestamp(), -- null once it is sent or has failed for good
    sent_at    timestamptz,
    call_id    integer NOT NULL,
    student_no integer NOT NULL, -- 0 for a sign-in code that failed
    round      integer NOT NULL, -- the published one that it is about, or 0
    attempts   integer NOT NULL DEFAULT 0,
    kind       text NOT NULL CONSTRAINT mail_kind_known
        CHECK (kind IN ('receipt', 'result', 'taken back', 'deadline', 'withdrawal', 'code')),
    choices    text[], -- of a receipt
    email      text,   -- of the last attempt
    failure    text,   -- of the last attempt that failed, even if a later one did not
    CONSTRAINT mail_pkey PRIMARY KEY (call_id, student_no, id)
);
CREATE INDEX mail_due ON erasmus.mail (due_at) WHERE due_at IS NOT NULL;

-- No backup keeps the rows of the next two.

-- Requests for a sign-in code. They are a queue of their own, so that none waits behind other mail.
CREATE TABLE erasmus.codes (
    id       bigint GENERATED ALWAYS AS IDENTITY CONSTRAINT codes_pkey PRIMARY KEY,
    asked_at timestamptz NOT NULL DEFAULT now(),
    due_at   timestamptz, -- null once it is sent, and for an unknown address
    tries    integer NOT NULL DEFAULT 0,
    email    text NOT NULL,
    client   text NOT NULL,
    language text NOT NULL,
    browser  bytea NOT NULL, -- SHA-256 of its cookie
    hash     bytea           -- the code is made as it is sent, so it is stored nowhere
);
CREATE INDEX codes_by_email ON erasmus.codes (email);
CREATE INDEX codes_by_client ON erasmus.codes (client);
CREATE INDEX codes_due ON erasmus.codes (due_at) WHERE due_at IS NOT NULL;

-- The servers that send mail.
CREATE TABLE erasmus.senders (
    id       text CONSTRAINT senders_pkey PRIMARY KEY,
    alive_at timestamptz NOT NULL
);

-- +goose StatementBegin
CREATE OR REPLACE FUNCTION erasmus.delete_call_rows() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM erasmus.placement_pages WHERE call_id = OLD.id;
    DELETE FROM erasmus.cutoffs WHERE call_id = OLD.id;
    DELETE FROM erasmus.decisions WHERE call_id = OLD.id;
    DELETE FROM erasmus.applications WHERE call_id = OLD.id;
    DELETE FROM erasmus.universities WHERE call_id = OLD.id;
    DELETE FROM erasmus.log WHERE call_id = OLD.id;
    DELETE FROM erasmus.invitations WHERE call_id = OLD.id;
    DELETE FROM erasmus.addresses WHERE call_id = OLD.id;
    DELETE FROM erasmus.mail WHERE call_id = OLD.id;
    RETURN NULL;
END $$;

-- Students share the call's lock, so whoever only tried for it might never find it free. One at a time may queue
-- for a moment, which holds back new students without filling a pool with waiters.
CREATE FUNCTION erasmus.queue_for_call(name text) RETURNS boolean LANGUAGE plpgsql SET lock_timeout = '200ms' AS $$
BEGIN
    IF NOT pg_try_advisory_xact_lock(hashtextextended('erasmus queue ' || name, 0)) THEN
        RETURN false;
    END IF;
    PERFORM pg_advisory_xact_lock(erasmus.call_lock_key(name));
    RETURN true;
EXCEPTION WHEN lock_not_available THEN
    RETURN false;
END $$;
-- +goose StatementEnd

-- Whether a line of the log can make a difference to the next round.
CREATE FUNCTION erasmus.is_change(action text) RETURNS boolean LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN action NOT IN ('skip', 'invite', 'open', 'close', 'publish', 'deadline', 'address');

-- These are views, since a function would read the tables with the rights of the analyst who asks.

-- The round that students see.
CREATE VIEW erasmus.published AS
SELECT p.call_id, p.round, p.published_at, p.answer_by, p.public FROM erasmus.publications p
WHERE p.round = (SELECT max(round) FROM erasmus.publications WHERE call_id = p.call_id AND taken_back_at IS NULL);

CREATE VIEW erasmus.invited AS
SELECT i.call_id, i.student, i.name, i.score, i.tiebreak, i.kept, EXISTS (
    SELECT FROM erasmus.applications a
    WHERE a.call_id = i.call_id AND octet_length(a.student) = octet_length(i.student) AND a.student = i.student
      AND a.until IS NULL OFFSET 0)::boolean AS applied
FROM erasmus.invitations i;

-- An address that two students of a call share lets in neither.
CREATE VIEW erasmus.usable_addresses AS
SELECT a.call_id, a.student, a.email, a.language FROM erasmus.addresses a
WHERE a.email <> '' AND NOT EXISTS (
    SELECT FROM erasmus.addresses other
    WHERE other.email = a.email AND other.call_id = a.call_id AND other.student <> a.student OFFSET 0);

-- The offers of the published round that nobody has answered or overruled.
-- Each OFFSET 0 forces an index lookup, whatever the planner believes of the call.
CREATE VIEW erasmus.unanswered AS
SELECT c.id AS call_id, p.round, shown.answer_by, p.student_no, p.university_no, who.student, who.name,
       (SELECT u.email FROM erasmus.usable_addresses u WHERE u.call_id = c.id AND u.student = who.student)::text AS email,
       coalesce((SELECT CASE WHEN m.failure IS NOT NULL AND (m.sent_at IS NULL OR m.sent_at > shown.answer_by) THEN 'failed'
                             WHEN m.sent_at IS NULL THEN 'queued' ELSE 'sent' END
                 FROM erasmus.mail m WHERE m.call_id = c.id AND m.student_no = p.student_no AND m.kind = 'result'
                 ORDER BY m.id DESC LIMIT 1), 'none')::text AS mail
FROM erasmus.calls c
JOIN erasmus.published shown ON shown.call_id = c.id
JOIN erasmus.placements p ON p.call_id = c.id AND p.round = shown.round
CROSS JOIN LATERAL (
    SELECT coalesce(a.student, a.student_no::text)::text AS student, a.name FROM erasmus.applications a
    WHERE a.call_id = c.id AND a.student_no = p.student_no AND a.until IS NULL OFFSET 0) who
WHERE p.status = 'offered' AND NOT EXISTS (
    SELECT FROM erasmus.decisions d
    WHERE d.call_id = c.id AND d.student_no = p.student_no AND d.until IS NULL AND NOT d.suspended
      AND (d.university_no = p.university_no OR d.action = 'withdraw'
           OR d.action = 'pin' AND d.since > p.round
           -- Before a call is online, a wait names no seat. It is about that of the round before.
           OR d.action = 'wait' AND d.university_no = 0 AND d.since <= c.online_from AND p.university_no = (
               SELECT g.university_nos[p.student_no - p.page * 100] FROM erasmus.placement_pages g
               WHERE g.call_id = c.id AND g.round = d.since - 1 AND g.page = p.page))
    OFFSET 0);

CREATE VIEW report.invitations AS
SELECT c.name AS call, i.student::text AS student, nullif(i.name, '')::text AS name, erasmus.points(i.score) AS score,
       (SELECT coalesce(jsonb_object_agg(c.kept_columns[n], nullif(i.kept[n], '')), '{}')
        FROM generate_subscripts(c.kept_columns, 1) n)::jsonb AS extra,
       i.applied
FROM erasmus.calls c
JOIN erasmus.invited i ON i.call_id = c.id;

CREATE VIEW report.publications AS
SELECT c.name AS call, p.round, p.published_at, p.actor, p.answer_by, p.public, p.taken_back_at, p.reason,
       EXISTS (SELECT FROM erasmus.published s WHERE s.call_id = c.id AND s.round = p.round)::boolean AS shown
FROM erasmus.calls c
JOIN erasmus.publications p ON p.call_id = c.id;

CREATE VIEW report.unanswered AS
SELECT c.name AS call, w.round, w.student, w.name, u.code AS university, w.answer_by, w.email, w.mail
FROM erasmus.calls c
JOIN erasmus.unanswered w ON w.call_id = c.id
JOIN erasmus.universities u ON u.call_id = c.id AND u.university_no = w.university_no AND u.until IS NULL;

CREATE VIEW report.holds AS
SELECT r.call, r.round,
       (CASE WHEN NOT stored.fresh THEN nullif(coalesce(stored.holds_from, r.round - 1), 0) END)::integer AS holds_from,
       r.latest
FROM erasmus.named_rounds r
JOIN erasmus.rounds stored ON stored.call_id = r.call_id AND stored.round = r.round;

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
        EXECUTE 'GRANT SELECT ON report.invitations, report.publications, report.unanswered, report.holds TO ' || reader;
    END LOOP;
END
$$;
-- +goose StatementEnd

COMMENT ON VIEW report.invitations IS 'A row for each student whom the registry listed before they had applied.';
COMMENT ON COLUMN report.invitations.call IS 'The name of the call.';
COMMENT ON COLUMN report.invitations.student IS 'The student''s id.';
COMMENT ON COLUMN report.invitations.name IS 'The student''s name, if the list had one.';
COMMENT ON COLUMN report.invitations.score IS 'Their score or imported rank, if the list had one.';
COMMENT ON COLUMN report.invitations.extra IS 'The kept columns by header, as text; null for an empty cell.';
COMMENT ON COLUMN report.invitations.applied IS 'True once they have applied. From then on, only the application is corrected.';

COMMENT ON VIEW report.publications IS 'A row for each round that has been published.';
COMMENT ON COLUMN report.publications.call IS 'The name of the call.';
COMMENT ON COLUMN report.publications.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.publications.published_at IS 'When it was published.';
COMMENT ON COLUMN report.publications.actor IS 'Who published it.';
COMMENT ON COLUMN report.publications.answer_by IS 'The deadline for students'' answers; null without one.';
COMMENT ON COLUMN report.publications.public IS 'True if anyone may see its list of ids.';
COMMENT ON COLUMN report.publications.taken_back_at IS 'When it was taken back; null if it was not.';
COMMENT ON COLUMN report.publications.reason IS 'Why it was taken back.';
COMMENT ON COLUMN report.publications.shown IS 'True for the round that students see now.';

COMMENT ON VIEW report.unanswered IS 'A row for each offer of the published round that has no answer, pin or exclusion.';
COMMENT ON COLUMN report.unanswered.call IS 'The name of the call.';
COMMENT ON COLUMN report.unanswered.round IS 'The number of the published round.';
COMMENT ON COLUMN report.unanswered.student IS 'The student''s id.';
COMMENT ON COLUMN report.unanswered.name IS 'The student''s name, if the import had one.';
COMMENT ON COLUMN report.unanswered.university IS 'The code of the university that is offered.';
COMMENT ON COLUMN report.unanswered.answer_by IS 'The deadline; null without one.';
COMMENT ON COLUMN report.unanswered.email IS 'The student''s address; null if they have none, or share it.';
COMMENT ON COLUMN report.unanswered.mail IS 'What became of the mail about their result: sent, queued, none, or failed if no retry reached them in time.';

COMMENT ON VIEW report.holds IS 'A row for each stored round: where its holds came from.';
COMMENT ON COLUMN report.holds.call IS 'The name of the call.';
COMMENT ON COLUMN report.holds.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.holds.holds_from IS 'The round whose offers were held; null if none were.';
COMMENT ON COLUMN report.holds.latest IS 'True for the call''s last round.';

COMMENT ON COLUMN report.log.action IS
    'import, amend, skip, seats, rules, ties, allocate, accept, wait, decline, withdraw, lapse, '
    'pin, unpin, exclude, unexclude, invite, address, open, close, publish, deadline, unpublish or void.';
