-- The guards on history compare a row with the call's next round. That comparison holds until
-- the commit only if no round can be stored in between, so the guards take the call's lock.

-- +goose Up
-- +goose StatementBegin

-- The lock is on the name, so that it also covers a call that does not exist yet.
CREATE FUNCTION erasmus.call_lock_key(name text) RETURNS bigint LANGUAGE sql IMMUTABLE
    RETURN hashtextextended('erasmus call ' || name, 0);

-- Writers of history share the lock. Whoever stores a round, or renames or deletes the call, takes it alone.
-- It returns false if there is no such call.
--
-- It refuses rather than waits. A trigger already holds its row, which the owner of the lock may need next, so
-- waiting could deadlock and end the office's command. The program waits for the lock before it writes anything.
CREATE FUNCTION erasmus.lock_call(of_call integer, alone boolean) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    call_name text := (SELECT name FROM erasmus.calls WHERE id = of_call);
    locked    boolean := false;
BEGIN
    IF call_name IS NULL THEN
        RETURN false;
    END IF;
    -- At these levels, a round that was stored before we got the lock could stay invisible to us.
    IF current_setting('transaction_isolation') IN ('repeatable read', 'serializable') THEN
        PERFORM erasmus.refuse('writers_read_committed', 'change a call under BEGIN ISOLATION LEVEL READ COMMITTED');
    END IF;
    IF NOT alone THEN
        locked := pg_try_advisory_xact_lock_shared(erasmus.call_lock_key(call_name));
    END IF;
    -- While others wait, even the transaction that has the lock alone can be denied a share of it.
    IF NOT locked THEN
        locked := pg_try_advisory_xact_lock(erasmus.call_lock_key(call_name));
    END IF;
    -- The call may have been renamed or deleted since we read its name.
    IF NOT locked OR NOT EXISTS (SELECT FROM erasmus.calls WHERE id = of_call AND name = call_name) THEN
        PERFORM erasmus.refuse('changes_take_turns', format('someone else is changing call %s; try again', call_name));
    END IF;
    RETURN true;
END $$;

CREATE OR REPLACE FUNCTION erasmus.check_starts_next(of_call integer, since integer, until integer) RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    IF NOT erasmus.lock_call(of_call, alone => false) THEN
        PERFORM erasmus.refuse('call_exists', format('there is no call %s', of_call));
    END IF;
    IF since <> erasmus.next_round(of_call) OR until IS NOT NULL THEN
        PERFORM erasmus.refuse('rounds_never_change', 'a new row must start at the next round');
    END IF;
END $$;

CREATE FUNCTION erasmus.lock_calls_of_removed_rows() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.lock_call(call_id, alone => false) FROM (SELECT DISTINCT call_id FROM removed) batch;
    RETURN NULL;
END $$;

CREATE FUNCTION erasmus.lock_call_of_new_round() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.lock_call(NEW.call_id, alone => true);
    RETURN NEW;
END $$;

CREATE FUNCTION erasmus.lock_changed_call() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM erasmus.lock_call(OLD.id, alone => true);
    RETURN coalesce(NEW, OLD);
END $$;

-- Triggers fire in the order of their names, so these come before the checks that rely on them.
DO $$
DECLARE
    guarded text;
BEGIN
    FOREACH guarded IN ARRAY ARRAY['universities', 'applications', 'decisions'] LOOP
        EXECUTE format($sql$
            CREATE TRIGGER acquire_lock_to_close AFTER UPDATE ON erasmus.%1$I REFERENCING OLD TABLE AS removed
                EXECUTE FUNCTION erasmus.lock_calls_of_removed_rows();
            CREATE TRIGGER acquire_lock_to_delete AFTER DELETE ON erasmus.%1$I REFERENCING OLD TABLE AS removed
                EXECUTE FUNCTION erasmus.lock_calls_of_removed_rows();
        $sql$, guarded);
    END LOOP;
END $$;
-- +goose StatementEnd

CREATE TRIGGER acquire_lock BEFORE INSERT ON erasmus.rounds
    FOR EACH ROW EXECUTE FUNCTION erasmus.lock_call_of_new_round();

CREATE TRIGGER acquire_lock BEFORE UPDATE OF name OR DELETE ON erasmus.calls
    FOR EACH ROW EXECUTE FUNCTION erasmus.lock_changed_call();
