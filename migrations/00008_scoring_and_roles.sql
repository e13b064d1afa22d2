-- A call's scores may be ranks, of which the lower is better, or may all be 0. Each round
-- records which it was. A call also remembers which header had which role in its files.

-- +goose Up
ALTER TABLE erasmus.calls
    ADD scoring text NOT NULL DEFAULT '' CONSTRAINT calls_scoring_known CHECK (scoring IN ('', 'rank', 'none')),
    ADD header_roles jsonb NOT NULL DEFAULT '[]'
        CONSTRAINT calls_header_roles_listed CHECK (jsonb_typeof(header_roles) = 'array');
ALTER TABLE erasmus.rounds
    ADD scoring text NOT NULL DEFAULT '' CONSTRAINT rounds_scoring_known CHECK (scoring IN ('', 'rank', 'none'));

-- A view of its own, since a program may count on report.rounds having exactly its columns.
CREATE VIEW report.scorings AS
SELECT r.call, r.round, coalesce(nullif(stored.scoring, ''), 'score')::text AS scoring, r.latest
FROM erasmus.named_rounds r
JOIN erasmus.rounds stored ON stored.call_id = r.call_id AND stored.round = r.round;

-- The command report reads it, so whoever may read the rounds must be able to.
-- +goose StatementBegin
DO $$
DECLARE reader text;
BEGIN
    FOR reader IN
        SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
        FROM pg_class, aclexplode(relacl)
        WHERE oid = 'report.rounds'::regclass AND privilege_type = 'SELECT'
    LOOP
        EXECUTE 'GRANT SELECT ON report.scorings TO ' || reader;
    END LOOP;
END
$$;
-- +goose StatementEnd

COMMENT ON VIEW report.scorings IS 'A row for each stored round: which way its scores go.';
COMMENT ON COLUMN report.scorings.call IS 'The name of the call.';
COMMENT ON COLUMN report.scorings.round IS 'The number of the round, from 1.';
COMMENT ON COLUMN report.scorings.scoring IS 'score if the higher is better, rank if the lower is, or none if all are 0.';
COMMENT ON COLUMN report.scorings.latest IS 'True for the call''s last round.';
COMMENT ON COLUMN report.placements.score IS 'The student''s score, or their imported rank.';
COMMENT ON COLUMN report.waiting.score IS 'The student''s score, or their imported rank.';
COMMENT ON COLUMN report.cutoffs.first_score IS
    'The highest score placed there, leaving out pins. With ranks, the best.';
COMMENT ON COLUMN report.cutoffs.last_score IS
    'The lowest score placed there, leaving out pins. With ranks, the last.';
