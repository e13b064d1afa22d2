-- The invariants that take more than a constraint. Each refusal carries a
-- constraint name, as PostgreSQL's own do.

-- +goose Up
-- +goose StatementBegin
CREATE FUNCTION erasmus.refuse(invariant text, why text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING CONSTRAINT = invariant, MESSAGE = why;
END $$;

-- Null if there is no such call.
CREATE FUNCTION erasmus.next_round(of_call integer) RETURNS integer LANGUAGE sql STABLE
    RETURN (SELECT coalesce((SELECT max(round) FROM erasmus.rounds WHERE call_id = c.id), 0) + 1
            FROM erasmus.calls c WHERE c.id = of_call);

-- Numbers have no gaps, so the highest is the count, and an index finds it at once.
CREATE FUNCTION erasmus.university_count(of_call integer) RETURNS integer LANGUAGE sql STABLE
    RETURN (SELECT coalesce(max(university_no), 0) FROM erasmus.universities WHERE call_id = of_call);

CREATE FUNCTION erasmus.student_count(of_call integer) RETURNS integer LANGUAGE sql STABLE
    RETURN (SELECT coalesce(max(student_no), 0) FROM erasmus.applications WHERE call_id = of_call);

-- History: a row starts at the next round, ends there, or is deleted before any round has seen it.

CREATE FUNCTION erasmus.check_starts_next(of_call integer, since integer, until integer) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF erasmus.next_round(of_call) IS NULL THEN
        PERFORM erasmus.refuse('call_exists', format('there is no call %s', of_call));
    ELSIF since <> erasmus.next_round(of_call) OR until IS NOT NULL THEN
        PERFORM erasmus.refuse('rounds_never_change', 'a new row must start at the next round');
    END IF;
END $$;

CREATE FUNCTION erasmus.check_closed_history() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM removed WHERE until IS NOT NULL)
        OR EXISTS (SELECT FROM (SELECT DISTINCT call_id, since, until FROM added) batch
                   WHERE until IS DISTINCT FROM erasmus.next_round(call_id) OR until <= since) THEN
        PERFORM erasmus.refuse('rounds_never_change', 'a row can only be closed, at the next round');
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_removed_history() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM (SELECT DISTINCT call_id, since FROM removed) batch
               WHERE since < erasmus.next_round(call_id)) THEN
        PERFORM erasmus.refuse('rounds_never_change', 'a stored round depends on this row');
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.refuse_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.refuse('rounds_never_change', format('%s would rewrite the history in %s', TG_OP, TG_TABLE_NAME));
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_call_is_gone() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM erasmus.calls WHERE id IN (SELECT DISTINCT call_id FROM removed)) THEN
        PERFORM erasmus.refuse('rounds_never_change', format('rows of %s go only with their call', TG_TABLE_NAME));
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.delete_call_rows() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM erasmus.placement_pages WHERE call_id = OLD.id;
    DELETE FROM erasmus.cutoffs WHERE call_id = OLD.id;
    DELETE FROM erasmus.decisions WHERE call_id = OLD.id;
    DELETE FROM erasmus.applications WHERE call_id = OLD.id;
    DELETE FROM erasmus.universities WHERE call_id = OLD.id;
    DELETE FROM erasmus.log WHERE call_id = OLD.id;
    RETURN NULL;
END $$;

-- References. Universities are numbered without gaps, so a range check is a foreign key.

CREATE FUNCTION erasmus.check_universities() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    of_call integer;
BEGIN
    PERFORM erasmus.check_starts_next(call_id, since, until) FROM (SELECT DISTINCT call_id, since, until FROM added) batch;
    FOR of_call IN SELECT DISTINCT call_id FROM added LOOP
        IF (SELECT min(university_no) <> 1 OR max(university_no) <> count(DISTINCT university_no)
            FROM erasmus.universities WHERE call_id = of_call) THEN
            PERFORM erasmus.refuse('universities_have_no_gaps', 'universities must be numbered from 1 without gaps');
        END IF;
    END LOOP;
    RETURN NULL;
END $$;

-- Deferred, since an amendment deletes a row and then adds its successor.
CREATE FUNCTION erasmus.check_university_replaced() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM erasmus.calls WHERE id = OLD.call_id) AND NOT EXISTS (
        SELECT FROM erasmus.universities
        WHERE call_id = OLD.call_id AND university_no = OLD.university_no AND since = erasmus.next_round(OLD.call_id)) THEN
        PERFORM erasmus.refuse('universities_have_no_gaps', format('university %s cannot be removed', OLD.code));
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_applications() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    batch      record;
    bad        record;
    known      integer;
    positional integer;
BEGIN
    FOR batch IN SELECT DISTINCT call_id, since, until FROM added LOOP
        PERFORM erasmus.check_starts_next(batch.call_id, batch.since, batch.until);
        known := erasmus.university_count(batch.call_id);
        positional := (SELECT c.positional FROM erasmus.calls c WHERE id = batch.call_id);

        -- One pass for both faults. The unique index covers the ids that are stored.
        FOR bad IN
            SELECT * FROM (
                SELECT student_no, (1 <= ALL (choices) AND known >= ALL (choices)) IS NOT TRUE AS unknown_choice,
                       CASE WHEN student IS NULL THEN student_no NOT BETWEEN 1 AND positional
                            WHEN student_no <= positional THEN true
                            WHEN positional > 0 AND student ~ '^[1-9][0-9]{0,8}$' THEN student::integer <= positional END AS taken_id
                FROM added WHERE call_id = batch.call_id) checked
            WHERE unknown_choice OR taken_id
        LOOP
            IF bad.unknown_choice THEN
                PERFORM erasmus.refuse('applications_choices_exist', format('student number %s chose an unknown university', bad.student_no));
            END IF;
            PERFORM erasmus.refuse('applications_student_unique', format('student number %s has no id of their own', bad.student_no));
        END LOOP;

        IF batch.since > 1 THEN
            PERFORM erasmus.refuse('applications_student_unique', format('student number %s has two applications', student_no))
            FROM added WHERE call_id = batch.call_id AND (
                SELECT count(*) FROM erasmus.applications a
                WHERE a.call_id = added.call_id AND a.student_no = added.student_no AND a.until IS NULL) > 1;
        END IF;
    END LOOP;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_decisions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.check_starts_next(call_id, since, until) FROM (SELECT DISTINCT call_id, since, until FROM added) batch;
    PERFORM erasmus.refuse('decisions_subjects_exist', 'a decision names an unknown student or university')
    FROM added GROUP BY call_id
    HAVING min(student_no) < 1 OR max(student_no) > erasmus.student_count(call_id)
        OR min(university_no) < 0 OR max(university_no) > erasmus.university_count(call_id);
    RETURN NULL;
END $$;

-- Rounds. A round declares its size, and by the commit every row within that size
-- exists. After that, the primary keys leave no room for another.

CREATE FUNCTION erasmus.check_placements_in_round() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.refuse('placements_belong_to_round', 'a placement is outside its round')
    FROM added a GROUP BY call_id, round
    HAVING min(page) < 0 OR max(page * 100 + cardinality(ranks)) > coalesce(
        (SELECT students FROM erasmus.rounds r WHERE r.call_id = a.call_id AND r.round = a.round), 0);
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_cutoffs_in_round() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.refuse('cutoffs_belong_to_round', 'a cut-off is outside its round')
    FROM added a GROUP BY call_id, round
    HAVING min(university_no) < 1 OR max(university_no) > coalesce(
        (SELECT universities FROM erasmus.rounds r WHERE r.call_id = a.call_id AND r.round = a.round), 0);
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.check_round_is_next() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.round <> erasmus.next_round(NEW.call_id) THEN
        PERFORM erasmus.refuse('rounds_have_no_gaps', format('round %s is not the next one', NEW.round));
    ELSIF NEW.students <> erasmus.student_count(NEW.call_id) OR NEW.universities <> erasmus.university_count(NEW.call_id) THEN
        PERFORM erasmus.refuse('rounds_are_complete', 'a round must cover every student and university');
    END IF;
    RETURN NEW;
END $$;

CREATE FUNCTION erasmus.check_round_is_sound() RETURNS trigger LANGUAGE plpgsql SET jit = off AS $$
DECLARE
    seats   integer[];
    filled  record;
    results bigint := 0;
BEGIN
    seats := ARRAY(SELECT u.seats FROM erasmus.universities u
                   WHERE call_id = NEW.call_id AND erasmus.in_force(since, until, NEW.round) ORDER BY university_no);
    FOR filled IN
        SELECT university_no, count(*) AS students,
               bool_and((status BETWEEN 1 AND 5 AND (status <= 3) = (university_no <> 0)) IS TRUE) AS statuses_fit
        FROM (SELECT unnest(university_nos) AS university_no, unnest(statuses) AS status
              FROM erasmus.placement_pages WHERE call_id = NEW.call_id AND round = NEW.round) placed
        GROUP BY university_no
    LOOP
        IF NOT filled.statuses_fit THEN
            PERFORM erasmus.refuse('placements_status_fits_seat', 'offered, accepted and pinned students have a seat, and no others');
        ELSIF filled.university_no <> 0 AND filled.students > coalesce(seats[filled.university_no], 0) THEN
            PERFORM erasmus.refuse('placements_within_seats',
                format('university number %s is overfilled, with %s students', filled.university_no, filled.students));
        END IF;
        results := results + filled.students;
    END LOOP;
    IF results <> NEW.students
        OR NEW.universities <> (SELECT count(*) FROM erasmus.cutoffs WHERE call_id = NEW.call_id AND round = NEW.round) THEN
        PERFORM erasmus.refuse('rounds_are_complete', 'a round must cover every student and university');
    END IF;
    RETURN NULL;
END $$;

DO $$
DECLARE
    guarded text;
    contents text;
BEGIN
    FOREACH guarded IN ARRAY ARRAY['universities', 'applications', 'decisions'] LOOP
        SELECT string_agg(quote_ident(attname), ', ') INTO contents FROM pg_attribute
        WHERE attrelid = format('erasmus.%I', guarded)::regclass AND attnum > 0 AND attname <> 'until';
        EXECUTE format($sql$
            CREATE TRIGGER added_rows AFTER INSERT ON erasmus.%1$I REFERENCING NEW TABLE AS added
                EXECUTE FUNCTION erasmus.check_%1$s();
            CREATE TRIGGER closed_history AFTER UPDATE ON erasmus.%1$I REFERENCING OLD TABLE AS removed NEW TABLE AS added
                EXECUTE FUNCTION erasmus.check_closed_history();
            CREATE TRIGGER removed_history AFTER DELETE ON erasmus.%1$I REFERENCING OLD TABLE AS removed
                EXECUTE FUNCTION erasmus.check_removed_history();
            CREATE TRIGGER never_edited BEFORE UPDATE OF %2$s OR TRUNCATE ON erasmus.%1$I
                EXECUTE FUNCTION erasmus.refuse_edit();
        $sql$, guarded, contents);
    END LOOP;

    FOREACH guarded IN ARRAY ARRAY['rounds', 'placement_pages', 'cutoffs', 'log'] LOOP
        EXECUTE format($sql$
            CREATE TRIGGER never_edited BEFORE UPDATE OR TRUNCATE ON erasmus.%1$I
                EXECUTE FUNCTION erasmus.refuse_edit();
            CREATE TRIGGER goes_with_call AFTER DELETE ON erasmus.%1$I REFERENCING OLD TABLE AS removed
                EXECUTE FUNCTION erasmus.check_call_is_gone();
        $sql$, guarded);
    END LOOP;
END $$;
-- +goose StatementEnd

CREATE TRIGGER ids_never_change BEFORE UPDATE OF positional ON erasmus.calls
    EXECUTE FUNCTION erasmus.refuse_edit();
CREATE TRIGGER delete_rows AFTER DELETE ON erasmus.calls
    FOR EACH ROW EXECUTE FUNCTION erasmus.delete_call_rows();
CREATE CONSTRAINT TRIGGER replaced AFTER UPDATE OR DELETE ON erasmus.universities DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION erasmus.check_university_replaced();
CREATE TRIGGER in_round AFTER INSERT ON erasmus.placement_pages REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION erasmus.check_placements_in_round();
CREATE TRIGGER in_round AFTER INSERT ON erasmus.cutoffs REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION erasmus.check_cutoffs_in_round();
CREATE TRIGGER is_next BEFORE INSERT ON erasmus.rounds
    FOR EACH ROW EXECUTE FUNCTION erasmus.check_round_is_next();
CREATE CONSTRAINT TRIGGER is_sound AFTER INSERT ON erasmus.rounds DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION erasmus.check_round_is_sound();
