-- A pin that no round has seen leaves no trace when it is undone. So the earlier pin that it
-- replaces, and any acceptance of that seat, are only suspended until the next round. A
-- suspended decision has no effect.

-- +goose Up
ALTER TABLE erasmus.decisions
    ADD suspended boolean NOT NULL DEFAULT false,
    ADD CONSTRAINT decisions_suspend_pin_or_acceptance CHECK (NOT suspended OR action IN ('pin', 'accept'));

DROP INDEX erasmus.decisions_one_answer_one_pin;
CREATE UNIQUE INDEX decisions_one_answer_one_pin
    ON erasmus.decisions (call_id, student_no, (action = 'pin'), (action = 'pin' AND suspended))
    WHERE until IS NULL AND action NOT IN ('decline', 'exclude');

CREATE TRIGGER suspension_never_edited BEFORE UPDATE OF suspended ON erasmus.decisions
    EXECUTE FUNCTION erasmus.refuse_edit();

COMMENT ON COLUMN report.log.action IS
    'import, amend, skip, seats, ties, allocate, accept, wait, decline, withdraw, lapse, '
    'pin, unpin, exclude or unexclude.';
