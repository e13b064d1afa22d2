-- A call's scores may be ranks, of which the lower is better, or may all be 0. Each round
-- records which it was. A call also remembers which header had which role in its files.

-- +goose Up
ALTER TABLE erasmus.calls
    ADD scoring text NOT NULL DEFAULT '' CONSTRAINT calls_scoring_known CHECK (scoring IN ('', 'rank', 'none')),
    ADD header_roles jsonb NOT NULL DEFAULT '[]'
        CONSTRAINT calls_header_roles_listed CHECK (jsonb_typeof(header_roles) = 'array');
ALTER TABLE erasmus.rounds
    ADD scoring text NOT NULL DEFAULT '' CONSTRAINT rounds_scoring_known CHECK (scoring IN ('', 'rank', 'none'));

-- A view keeps its grants only if it is replaced, and so its new column comes last.
CREATE OR REPLACE VIEW report.rounds AS
SELECT r.call, r.round, r.created_at, r.actor, nullif(r.ties, '')::text AS ties, nullif(r.seed, '')::text AS seed,
       r.placed, r.unplaced, r.withdrawn, r.vacant, r.latest,
       coalesce(nullif(stored.scoring, ''), 'score')::text AS scoring
FROM erasmus.named_rounds r
JOIN erasmus.rounds stored ON stored.call_id = r.call_id AND stored.round = r.round;

COMMENT ON COLUMN report.rounds.scoring IS 'score if the higher score is better, rank if the lower is, or none if all are 0.';
COMMENT ON COLUMN report.placements.score IS 'The student''s score, or their imported rank.';
COMMENT ON COLUMN report.waiting.score IS 'The student''s score, or their imported rank.';
COMMENT ON COLUMN report.cutoffs.first_score IS
    'The highest score placed there, leaving out pins. With ranks, the best.';
COMMENT ON COLUMN report.cutoffs.last_score IS
    'The lowest score placed there, leaving out pins. With ranks, the last.';
