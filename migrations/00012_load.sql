-- What lets a server answer many students at once.

-- +goose Up

-- Servers keep a call's universities in memory for as long as this stays the same. It is random, so that it also tells
-- them from those of a restored backup, and a trigger sets it, so that a change in psql counts too.
ALTER TABLE erasmus.calls ADD universities_stamp uuid NOT NULL DEFAULT gen_random_uuid();

-- +goose StatementBegin
CREATE FUNCTION erasmus.stamp_universities() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE erasmus.calls SET universities_stamp = gen_random_uuid() WHERE id IN (SELECT call_id FROM added);
    RETURN NULL;
END $$;

-- Every save and answer calls these several times. Unlike SQL, PL/pgSQL plans each only once.
CREATE OR REPLACE FUNCTION erasmus.next_round(of_call integer) RETURNS integer LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT coalesce((SELECT max(round) FROM erasmus.rounds WHERE call_id = c.id), 0) + 1
            FROM erasmus.calls c WHERE c.id = of_call);
END $$;

CREATE OR REPLACE FUNCTION erasmus.university_count(of_call integer) RETURNS integer LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT university_no FROM erasmus.universities WHERE call_id = of_call
                     ORDER BY university_no DESC LIMIT 1), 0);
END $$;

CREATE OR REPLACE FUNCTION erasmus.student_count(of_call integer) RETURNS integer LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT student_no FROM erasmus.applications WHERE call_id = of_call
                     ORDER BY student_no DESC LIMIT 1), 0);
END $$;
-- +goose StatementEnd

-- No university goes without a successor, so every change adds a row.
CREATE TRIGGER stamped AFTER INSERT ON erasmus.universities REFERENCING NEW TABLE AS added
    EXECUTE FUNCTION erasmus.stamp_universities();

-- A file waits in parts, since the driver makes several copies of whatever it sends or receives at once.
ALTER TABLE erasmus.upload_files
    ADD part integer NOT NULL DEFAULT 0,
    DROP CONSTRAINT upload_files_pkey,
    ADD CONSTRAINT upload_files_pkey PRIMARY KEY (upload_id, name, part);
