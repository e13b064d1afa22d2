-- name: SchemaVersion :one
SELECT version FROM report.schema_version;

-- name: SchemaLock :exec
SELECT pg_advisory_xact_lock(hashtextextended('erasmus schema', 0));

-- name: SchemaCreate :exec
CREATE SCHEMA IF NOT EXISTS erasmus;

-- name: SchemaExcludeWriters :exec
LOCK TABLE erasmus.calls IN ACCESS EXCLUSIVE MODE;

-- name: SchemaListForeignViews :many
-- Views that users have built on ours, which dropping ours would take along.
SELECT DISTINCT (view_schema || '.' || view_name)::text AS name
FROM information_schema.view_table_usage
WHERE table_schema IN ('erasmus', 'report') AND view_schema NOT IN ('erasmus', 'report');

-- name: SchemaDrop :exec
DROP SCHEMA report, erasmus CASCADE;

-- name: SchemaAnalyze :exec
ANALYZE (SKIP_LOCKED) erasmus.calls, erasmus.universities, erasmus.applications,
    erasmus.rounds, erasmus.placement_pages, erasmus.cutoffs;
