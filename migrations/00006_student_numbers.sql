-- Students are numbered from 1 without gaps, since the program indexes slices by their numbers.
-- So a new number follows one that exists, and an application goes only to make way for its successor.

-- +goose Up

-- The successor comes in a later statement, so that check waits for the commit. Only a row-level
-- trigger can be deferred, and one for each application would slow a large amendment. Each statement
-- leaves one row here instead, which its check removes: the table is empty between transactions.
CREATE TABLE erasmus.retired_applications (
    id          bigint GENERATED ALWAYS AS IDENTITY CONSTRAINT retired_applications_pkey PRIMARY KEY,
    call_id     integer NOT NULL,
    round       integer NOT NULL, -- the first that needs the successors
    student_nos integer[] NOT NULL
);

-- +goose StatementBegin
CREATE FUNCTION erasmus.check_student_numbers() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    batch    record;
    suspects integer[];
BEGIN
    FOR batch IN
        SELECT call_id, min(student_no) AS lowest, max(student_no) AS highest, count(*) AS students
        FROM added GROUP BY call_id
    LOOP
        IF batch.highest::bigint - batch.lowest + 1 = batch.students THEN
            suspects := ARRAY[batch.lowest]; -- the others follow it
        ELSE
            suspects := ARRAY(SELECT student_no FROM added WHERE call_id = batch.call_id);
        END IF;
        -- The subquery forces an index lookup for each, whatever the planner believes of a new call.
        PERFORM erasmus.refuse('students_have_no_gaps', format('student number %s would leave a gap', suspect))
        FROM unnest(suspects) suspect
        WHERE suspect <> 1 AND (SELECT count(*) FROM erasmus.applications a
                                WHERE a.call_id = batch.call_id AND a.student_no = suspect - 1) = 0;
    END LOOP;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.note_retired_applications() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO erasmus.retired_applications (call_id, round, student_nos)
    SELECT call_id, erasmus.next_round(call_id), array_agg(student_no)
    FROM removed WHERE call_id IN (SELECT id FROM erasmus.calls) GROUP BY call_id;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_applications_replaced() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM erasmus.calls WHERE id = NEW.call_id) THEN
        PERFORM erasmus.refuse('students_have_no_gaps', format('student number %s cannot be removed', retired))
        FROM unnest(NEW.student_nos) retired
        WHERE (SELECT count(*) FROM erasmus.applications a
               WHERE a.call_id = NEW.call_id AND a.student_no = retired
                 AND erasmus.in_force(a.since, a.until, NEW.round)) = 0;
    END IF;
    DELETE FROM erasmus.retired_applications WHERE id = NEW.id;
    RETURN NULL;
END $$;
-- +goose StatementEnd

CREATE TRIGGER numbered AFTER INSERT ON erasmus.applications REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION erasmus.check_student_numbers();
CREATE TRIGGER retired_by_closing AFTER UPDATE ON erasmus.applications REFERENCING OLD TABLE AS removed
    EXECUTE FUNCTION erasmus.note_retired_applications();
CREATE TRIGGER retired_by_deleting AFTER DELETE ON erasmus.applications REFERENCING OLD TABLE AS removed
    EXECUTE FUNCTION erasmus.note_retired_applications();
CREATE CONSTRAINT TRIGGER replaced AFTER INSERT ON erasmus.retired_applications DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION erasmus.check_applications_replaced();
