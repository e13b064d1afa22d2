-- The columns and the order of each table that a command prints.
-- These read the report schema only, so that they work for an analyst's role.

-- name: ReportCallNames :many
SELECT call FROM report.calls ORDER BY created_at, call;

-- name: ReportLastImport :many
SELECT call FROM report.last_imports WHERE actor = @actor;

-- name: ReportRoundCount :one
SELECT rounds FROM report.calls WHERE call = @call;

-- name: ReportListCalls :many
SELECT * FROM report.calls ORDER BY created_at, call;

-- name: ReportListRounds :many
SELECT call, round, created_at, actor, ties, seed, placed, unplaced, withdrawn, vacant, latest
FROM report.rounds
WHERE call = @call
ORDER BY round;

-- name: ReportListLog :many
SELECT * FROM report.log WHERE call = @call ORDER BY sequence;

-- name: ReportListCutoffs :many
SELECT university, university_name, seats, placed, vacant, first_score, last_score, applicants, first_choices, waiting
FROM report.cutoffs
WHERE call = @call AND round = @round AND (@university::text = '' OR university = @university)
ORDER BY CASE WHEN university ~ '^[0-9]+$' THEN length(university) END, university;

-- name: ReportListWaiting :many
SELECT university, position, student, score, name
FROM report.waiting
WHERE call = @call AND round = @round AND (@university::text = '' OR university = @university)
ORDER BY CASE WHEN university ~ '^[0-9]+$' THEN length(university) END, university, position;

-- name: ReportListPlacements :many
SELECT student, name, score, rank, university, university_name, choice, status, extra
FROM report.placements
WHERE call = @call AND round = @round AND (@university::text = '' OR university = @university)
ORDER BY rank;

-- name: ReportListViews :many
SELECT c.relname::text AS view, a.attname::text AS column, format_type(a.atttypid, NULL)::text AS type,
       col_description(c.oid, a.attnum)::text AS meaning
FROM pg_catalog.pg_class c
JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
WHERE c.relnamespace = 'report'::regnamespace AND c.relkind = 'v'
ORDER BY c.relname, a.attnum;
